//! The questions that open the variables of a node: at a pattern, a field access or an `into_*`
//! call.
//!
//! Each such place in the code is a *site*, and the shadow declares a type for it, such as
//! `Map_47_16`. Opening the variable `A` there turns it into `Opened<A, Map_47_16>`.

use core::marker::PhantomData;

use super::declared::{HasField, KeysOf, Owned, PlainVariants, Unpacks, Variant};
use super::opened::Opened;
use super::stand_ins::{AsPlace, TypeToken, any};

/// A list of variables that `Site` opens to the list `Chosen`. Each `V` becomes an
/// `Opened<V, Name, Round>`.
///
/// `Site` is a pair of the site's `Name` and a token for its [round](super::rounds). The round is
/// `()` if the site runs only once.
pub trait OpensTo<Site, Chosen> {}

impl<Site> OpensTo<Site, ()> for () {}
impl<Name, Round, V, Vs, Cs> OpensTo<(Name, TypeToken<Round>), (Opened<V, Name, Round>, Cs)>
    for (V, Vs)
where
    Round: ?Sized,
    Vs: OpensTo<(Name, TypeToken<Round>), Cs>,
{
}

/// A list in which every type is an [`Opened`].
pub trait AllOpened {}

impl AllOpened for () {}
impl<V, Name, Round: ?Sized, Rest: AllOpened> AllOpened for (Opened<V, Name, Round>, Rest) {}

/// Holds for the `Variables` of a [`Variant`] if `Site` opens every one of them as a new type.
pub trait Fresh<Site> {}

impl<Site, Shown, Hidden, AsShown, AsHidden, Params, Indices> Fresh<Site>
    for (((Shown, Hidden), (AsShown, AsHidden)), Params, Indices)
where
    Shown: OpensTo<Site, AsShown>,
    Hidden: OpensTo<Site, AsHidden>,
{
}

/// Holds for the `Variables` of a [`Variant`] if the node's type already has an opened variable for
/// each variable in the indices. `Site` then opens only the hidden variables.
///
/// For example, an outer pattern may have found an `Expr<(Opened<A, S>, Opened<B, S>)>`. A `Pair`
/// that matches this node has those same two variables. The impl finds them by requiring the
/// parameters and the indices to be the `Same` list.
pub trait Known<Site> {}

impl<Site, Shown, Hidden, AsShown: AllOpened, AsHidden, Same> Known<Site>
    for (((Shown, Hidden), (AsShown, AsHidden)), Same, Same)
where
    Hidden: OpensTo<Site, AsHidden>,
{
}

/// A tree of pairs that has `Name` at one of its leaves. The compiler infers `At`, the path to it.
///
/// The names are in a tree because searching a list would reach the recursion limit in a wide enum.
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

/// Asks whether the variant `Name` of `N`, which a pattern has matched, has variables.
///
/// `Real` lists the types of the pattern's bindings. If the user's pattern has a mistake, the
/// compiler gives those bindings its error type, and so reports no second error at this question.
pub struct Pattern<N: ?Sized, Name, Real, Answer>(TypeToken<N>, PhantomData<(Name, Real, Answer)>);

/// Starts the question for a pattern, given the node and the list of the pattern's bindings.
pub fn pattern<Name, N: ?Sized, Real, Answer>(_: &N, _: Real) -> Pattern<N, Name, Real, Answer> {
    any()
}

impl<N: Variant<Name, V, Fields> + ?Sized, Name, Real, V, Fields>
    Pattern<N, Name, Real, (V, Fields)>
{
    /// The variant has variables. Returns the next question, which opens them.
    pub fn __variant<Site, Answer>(self, _: Site) -> Bindings<V, Fields, Site, Real, Answer> {
        any()
    }
}

impl<N: Variant<PlainVariants, (), Names> + ?Sized, Name, Real, Names>
    Pattern<N, Name, Real, (Names,)>
{
    /// The enum has variables, but in no variant called `Name`, so the bindings keep their types.
    ///
    /// `Name` must then be one of the variants without variables. If it is not, the variant was
    /// imported under another name, and the bound reports that. Its variables would otherwise go
    /// unchecked.
    pub fn __variant<Site, At>(&self, _: Site) -> PlainBindings<Real>
    where
        Names: HasVariant<Name, At>,
    {
        any()
    }
}

impl<N: ?Sized, Name, Real> Pattern<N, Name, Real, ()> {
    /// The fallback for a type with no variables. The bindings keep their types.
    pub fn __variant<Site>(&mut self, _: Site) -> PlainBindings<Real> {
        any()
    }
}

/// Asks whether the variables of a matched variant are [`Known`] from the node's type, or
/// [`Fresh`].
///
/// Each method returns the list of the bindings of the fields `Keys`, with their types in the
/// shadow. The list is behind a reference because [`Opened`] has no values, and a call that returns
/// such a type would trigger the `unreachable_code` lint.
pub struct Bindings<V, Fields, Site, Real, Answer>(PhantomData<(V, Fields, Site, Real, Answer)>);

impl<V: Known<Site>, Fields, Site, Real> Bindings<V, Fields, Site, Real, ((),)> {
    /// Returns the bindings with the opened variables that the node's type already has. Only the
    /// hidden variables are new.
    pub fn __bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(
        self,
        _: TypeToken<Keys>,
    ) -> &'a C {
        any()
    }
}

impl<V: Fresh<Site>, Fields, Site, Real> Bindings<V, Fields, Site, Real, ()> {
    /// The fallback, which returns the bindings with every variable opened as a new type.
    pub fn __bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(
        &self,
        _: TypeToken<Keys>,
    ) -> &'a C {
        any()
    }

    /// Returns the bindings with every variable opened as a new type, without asking whether the
    /// node's type already has opened variables.
    pub fn __fresh_bindings<'a, Keys: KeysOf<Fields, Real, C, I>, C, I>(
        self,
        _: TypeToken<Keys>,
    ) -> &'a C {
        any()
    }
}

/// Takes the place of [`Bindings`] at a pattern that opens no variable. It has the same methods,
/// since the shadow calls them before it is known which of the two types it has.
pub struct PlainBindings<Real>(PhantomData<Real>);

impl<Real> PlainBindings<Real> {
    /// Returns the bindings with their types unchanged.
    pub fn __bindings<'a, Keys>(self, _: TypeToken<Keys>) -> &'a Real {
        any()
    }

    /// Returns the bindings with their types unchanged, since there is no variable to open.
    pub fn __fresh_bindings<'a, Keys>(self, _: TypeToken<Keys>) -> &'a Real {
        any()
    }
}

/// Asks whether `N`, whose field `Key` is being accessed, is a struct with variables. `Real` is the
/// declared type of that field.
pub struct FieldAccess<N: ?Sized, Key, Site, Real: ?Sized, Answer>(
    TypeToken<N>,
    TypeToken<Real>,
    PhantomData<(Key, Site, Answer)>,
);

/// Starts the question for a field access such as `one.value`. `Name` is the type of the site.
///
/// The field is passed as a raw pointer, since a field of a packed struct cannot be borrowed.
pub fn field<Key, Name, N: ?Sized, Real: ?Sized, Answer>(
    _field: *const Real,
    _node: &N,
) -> FieldAccess<N, Key, (Name, TypeToken<()>), Real, Answer> {
    any()
}

impl<N: ?Sized, Key, Site, Real: ?Sized, V, Fields, Chosen, I>
    FieldAccess<N, Key, Site, Real, (V, Fields, Chosen, I)>
where
    N: Variant<(), V, Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
    V: Known<Site>,
{
    /// Returns the field with the opened variables that the struct's type already has. Only the
    /// hidden variables are new.
    pub fn __field<'a>(self) -> &'a mut AsPlace<Chosen> {
        any()
    }
}

impl<N: ?Sized, Key, Site, Real: ?Sized, V, Fields, Chosen, I>
    FieldAccess<N, Key, Site, Real, ((V, Fields, Chosen, I),)>
where
    N: Variant<(), V, Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
    V: Fresh<Site>,
{
    /// Returns the field with every variable opened as a new type.
    pub fn __field<'a>(&self) -> &'a mut AsPlace<Chosen> {
        any()
    }
}

impl<N: ?Sized, Key, Site, Real: ?Sized> FieldAccess<N, Key, Site, Real, ()> {
    /// The fallback for a type with no variables. Returns the field with its type unchanged.
    pub fn __field<'a>(&mut self) -> &'a mut AsPlace<Real> {
        any()
    }
}

/// Asks whether the method `Name` of `N` is a generated `into_*` method that returns hidden
/// variables. `Real` is the declared type of its result.
pub struct Unpacked<N: ?Sized, Name, Site, Real, Answer>(
    TypeToken<N>,
    PhantomData<(Name, Site, Real, Answer)>,
);

/// Starts the question for a call of an `into_*` method, such as `query.into_map()`.
pub fn unpacked<Name, N: ?Sized, Site, Real, Answer>(
    _result: Real,
    _receiver: TypeToken<N>,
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
    /// Returns the method's result with each hidden variable opened as a new type.
    pub fn __result(self) -> Output {
        any()
    }
}

impl<N: ?Sized, Name, Site, Real> Unpacked<N, Name, Site, Real, ()> {
    /// The fallback for any other method. Returns the result with its type unchanged.
    pub fn __result(&self) -> Real {
        any()
    }
}
