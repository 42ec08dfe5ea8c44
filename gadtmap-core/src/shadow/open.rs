//! The questions that open a node's variables. Each place that does so is a *site*, and has a type
//! of its own.

use core::marker::PhantomData;

use super::declared::{HasField, KeysOf, Owned, PlainVariants, Unpacks, Variant};
use super::opened::Opened;
use super::stand_ins::{Place, Type, any};

/// A list of variables, of which `Site` makes the list `Chosen`.
///
/// A site is a pair of its name and its [round](super::rounds), which is `()` if it runs once.
pub trait OpensTo<Site, Chosen> {}

impl<Site> OpensTo<Site, ()> for () {}
impl<Name, Round, V, Vs, Cs> OpensTo<(Name, Type<Round>), (Opened<V, Name, Round>, Cs)> for (V, Vs)
where
    Round: ?Sized,
    Vs: OpensTo<(Name, Type<Round>), Cs>,
{
}

/// A list of variables that are already open.
pub trait AllOpened {}

impl AllOpened for () {}
impl<V, Name, Round: ?Sized, Rest: AllOpened> AllOpened for (Opened<V, Name, Round>, Rest) {}

/// The `Variables` of a [`Variant`], if all are new at `Site`.
pub trait Fresh<Site> {}

impl<Site, Shown, Hidden, AsShown, AsHidden, Params, Indices> Fresh<Site>
    for (((Shown, Hidden), (AsShown, AsHidden)), Params, Indices)
where
    Shown: OpensTo<Site, AsShown>,
    Hidden: OpensTo<Site, AsHidden>,
{
}

/// The `Variables` of a [`Variant`], if the node's type already spells its indices with open
/// variables. Then only the hidden ones are new, as for a `Pair` that is known to be at `(A, B)`.
pub trait Known<Site> {}

impl<Site, Shown, Hidden, AsShown: AllOpened, AsHidden, Same> Known<Site>
    for (((Shown, Hidden), (AsShown, AsHidden)), Same, Same)
where
    Hidden: OpensTo<Site, AsHidden>,
{
}

/// A tree of pairs that has `Name` at a leaf. A list would reach the recursion limit in a wide
/// enum.
#[diagnostic::on_unimplemented(
    message = "`#[checked]` does not know this variant under this name",
    label = "it looks a variant up by the name that is written here",
    note = "write the name that the enum declares, and not one from `use .. as ..`"
)]
pub trait HasVariant<Name, At> {}

#[diagnostic::do_not_recommend]
impl<Name> HasVariant<Name, ()> for Name {}
#[diagnostic::do_not_recommend]
impl<Name, At, Left: HasVariant<Name, At>, Right> HasVariant<Name, (At, ())> for (Left, Right) {}
#[diagnostic::do_not_recommend]
impl<Name, At, Left, Right: HasVariant<Name, At>> HasVariant<Name, [At; 1]> for (Left, Right) {}

/// Asks whether the variant `Name` of `N` has variables. `Real` lists the types of the bindings.
///
/// If the user's pattern has a mistake, those types are errors, and the question adds no other.
pub struct Pattern<N: ?Sized, Name, Real, Answer>(Type<N>, PhantomData<(Name, Real, Answer)>);

/// The question at a pattern.
pub fn pattern<Name, N: ?Sized, Real, Answer>(_: &N, _: Real) -> Pattern<N, Name, Real, Answer> {
    any()
}

impl<N: Variant<Name, V, Fields> + ?Sized, Name, Real, V, Fields>
    Pattern<N, Name, Real, (V, Fields)>
{
    /// The variant has variables.
    pub fn __variant<Site, Answer>(self, _: Site) -> Opening<V, Fields, Site, Real, Answer> {
        any()
    }
}

impl<N: Variant<PlainVariants, (), Names> + ?Sized, Name, Real, Names>
    Pattern<N, Name, Real, (Names,)>
{
    /// Only other variants have variables, unless this one goes by another name.
    pub fn __variant<Site, At>(&self, _: Site) -> Unchanged<Real>
    where
        Names: HasVariant<Name, At>,
    {
        any()
    }
}

impl<N: ?Sized, Name, Real> Pattern<N, Name, Real, ()> {
    /// The type has no variables.
    pub fn __variant<Site>(&mut self, _: Site) -> Unchanged<Real> {
        any()
    }
}

/// Asks whether a pattern's variables are [`Known`]. Each answer retypes the bindings of the fields
/// `Keys`.
///
/// It gives them behind a reference, because a call that returns a type with no values would trip
/// the `unreachable_code` lint.
pub struct Opening<V, Fields, Site, Real, Answer>(PhantomData<(V, Fields, Site, Real, Answer)>);

impl<V: Known<Site>, Fields, Site, Real> Opening<V, Fields, Site, Real, ((),)> {
    /// The bindings, at the variables that the node's type has.
    pub fn __bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(self, _: Type<Keys>) -> &'a C {
        any()
    }
}

impl<V: Fresh<Site>, Fields, Site, Real> Opening<V, Fields, Site, Real, ()> {
    /// The bindings, at new variables.
    pub fn __bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(&self, _: Type<Keys>) -> &'a C {
        any()
    }

    /// The bindings at new variables, whatever the node's type has.
    pub fn __fresh_bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(
        self,
        _: Type<Keys>,
    ) -> &'a C {
        any()
    }
}

/// Stands for an [`Opening`] at a pattern that opens nothing.
pub struct Unchanged<Real>(PhantomData<Real>);

impl<Real> Unchanged<Real> {
    /// The bindings as they are.
    pub fn __bindings<'a, Keys>(self, _: Type<Keys>) -> &'a Real {
        any()
    }

    /// The bindings as they are, where an [`Opening`] would take new variables.
    pub fn __fresh_bindings<'a, Keys>(self, _: Type<Keys>) -> &'a Real {
        any()
    }
}

/// Asks whether `N` is a struct with variables. Its field `Key` is a `Real`.
pub struct Field<N: ?Sized, Key, Site, Real: ?Sized, Answer>(
    Type<N>,
    Type<Real>,
    PhantomData<(Key, Site, Answer)>,
);

/// The question at a field access. It takes a raw pointer, since a packed field has no reference.
pub fn field<Key, Name, N: ?Sized, Real: ?Sized, Answer>(
    _field: *const Real,
    _node: &N,
) -> Field<N, Key, (Name, Type<()>), Real, Answer> {
    any()
}

impl<N: ?Sized, Key, Site, Real: ?Sized, V, Fields, Chosen, I>
    Field<N, Key, Site, Real, (V, Fields, Chosen, I)>
where
    N: Variant<(), V, Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
    V: Known<Site>,
{
    /// The field, at the variables that the struct's type has.
    pub fn __field<'a>(self) -> &'a mut Place<Chosen> {
        any()
    }
}

impl<N: ?Sized, Key, Site, Real: ?Sized, V, Fields, Chosen, I>
    Field<N, Key, Site, Real, ((V, Fields, Chosen, I),)>
where
    N: Variant<(), V, Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
    V: Fresh<Site>,
{
    /// The field, at new variables.
    pub fn __field<'a>(&self) -> &'a mut Place<Chosen> {
        any()
    }
}

impl<N: ?Sized, Key, Site, Real: ?Sized> Field<N, Key, Site, Real, ()> {
    /// The field as it is.
    pub fn __field<'a>(&mut self) -> &'a mut Place<Real> {
        any()
    }
}

/// Asks whether the method `Name` of `N`, which returns a `Real`, gives out hidden variables.
pub struct Unpacked<N: ?Sized, Name, Site, Real, Answer>(
    Type<N>,
    PhantomData<(Name, Site, Real, Answer)>,
);

/// The question at a call of an `into_*` method.
pub fn unpacked<Name, N: ?Sized, Site, Real, Answer>(
    _result: Real,
    _receiver: Type<N>,
    _site: Site,
) -> Unpacked<N, Name, Site, Real, Answer> {
    any()
}

impl<N, Name, Site, Real, Declared, Chosen, Output>
    Unpacked<N, Name, Site, Real, (Declared, Chosen, Output)>
where
    N: Unpacks<Name, Declared, Chosen, Output> + ?Sized,
    Declared: OpensTo<Site, Chosen>,
{
    /// The result, at new variables.
    pub fn __result(self) -> Output {
        any()
    }
}

impl<N: ?Sized, Name, Site, Real> Unpacked<N, Name, Site, Real, ()> {
    /// The result as it is.
    pub fn __result(&self) -> Real {
        any()
    }
}
