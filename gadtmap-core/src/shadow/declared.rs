//! The traits by which the derive describes a variant with variables, and the lookup of a field in
//! that description.
//!
//! Every list here is a type-level list, written as nested pairs: `(X, (Y, ()))`.

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::{Ref, RefMut};
use core::hash::Hash;
use core::marker::PhantomData;
use core::pin::Pin;

use crate::containers::DeepBox;
use crate::data::Data;
use crate::shape::{Here, NameHash, There};

/// Says that `Self` has a variant called `Name` that has variables, and gives its fields' types.
///
/// The derive writes one empty impl for each such variant. The impl has a type parameter for each
/// variable, which can be any [`Choice`]. So the impl states each type twice: as *declared*, with
/// the real `A`, and as *chosen*, with that parameter in its place. The impl for a struct accepts
/// any `Name`, since code may refer to the struct as `Self` or by an alias.
///
/// `Variables` is `((Declared, Chosen), Params, Indices)`:
///
/// - `Declared` and `Chosen` are each a pair of lists. The first list has the variables that an
///   index mentions, and the second has the hidden variables.
/// - `Indices` lists the indices that mention a variable, as chosen.
/// - `Params` lists the type parameter that each of those indices belongs to.
///
/// `Fields` lists an *entry* for each field, or a pair `(name, entry)` if the fields have names.
/// The entry is `()` if the field has no variable. Otherwise it is the pair of the field's declared
/// type and its chosen type, or it is [`Private`].
///
/// With `[..]` for a list, the impl for `Fst(Is<T, A>, Box<Expr<(A, B)>>)` is roughly:
///
/// ```text
/// impl<T: Data, X: Choice, Y: Choice> Variant<
///     Fst,
///     ((([A], [B]), ([X], [Y])), [T], [X]),
///     [(Is<T, A>, Is<T, X>), (Box<Expr<(A, B)>>, Box<Expr<(X, Y)>>)],
/// > for Expr<T> {}
/// ```
pub trait Variant<Name, Variables, Fields> {}

/// A type that can take the place of a variable, because it has the traits that variables have.
pub trait Choice: Data + Eq + Hash {}

#[doc(hidden)]
impl<X: Data + Eq + Hash> Choice for X {}

/// A special `Name` for [`Variant`], which stands for all of an enum's variants that have no
/// variables. In that impl, `Fields` is a tree of pairs with the names of those variants at its
/// leaves.
pub enum PlainVariants {}

/// Replaces the entry of a field of the struct `N`, if that field is less visible than another and
/// its type may be private.
///
/// The compiler refuses code that meets a private type, even as an inferred generic argument. If
/// the entry named that type, code that reads only the public fields would be refused. So the real
/// entry is in an impl of [`PrivateField`], which is looked up only by code that uses this field.
pub struct Private<N, Position, Chosen>(PhantomData<(N, Position, Chosen)>);

/// Gives the real `Entry` of a field that is listed as [`Private`]. `Position` says which field of
/// the struct it is, and `Chosen` lists the types that are chosen for the variables.
pub trait PrivateField<Position, Chosen, Entry> {}

/// Says that `Self` has an `into_*` method called `Name`, whose result has the hidden variables in
/// the list `Declared`.
///
/// `Output` is the method's result type, with the types in the list `Chosen` in their place.
pub trait Unpacks<Name, Declared, Chosen, Output> {}

impl<N: Unpacks<Name, D, C, O>, Name, D, C, O> Unpacks<Name, D, C, O> for Box<N> {}

/// Forwards [`Variant`] through each of these pointers, so that a pattern or a field access finds
/// the node behind the pointer.
///
/// `Cow` is left out. Its own variants, such as `Cow::Borrowed`, would be mistaken for variants of
/// the type that it holds.
macro_rules! through {
    ($($Pointer:ty),*) => {
        $(
            #[doc(hidden)]
            impl<N: Variant<Name, V, F>, Name, V, F> Variant<Name, V, F> for $Pointer {}
        )*
    };
}

through!(&N, &mut N, Box<N>, DeepBox<N>, Rc<N>, Pin<N>, Ref<'_, N>, RefMut<'_, N>);
#[cfg(feature = "std")]
through!(
    std::sync::MutexGuard<'_, N>,
    std::sync::RwLockReadGuard<'_, N>,
    std::sync::RwLockWriteGuard<'_, N>
);
#[cfg(target_has_atomic = "ptr")]
through!(alloc::sync::Arc<N>);

/// The key of the field that has `P` other fields after it.
///
/// In a pattern such as `Pair(.., right)`, the attribute can count positions only from the end.
pub struct FromEnd<P>(PhantomData<P>);

/// A list whose length is `P`. The empty list ends at `Here`, and a list of one at `There<Here>`.
pub trait EndsAt<P> {}

impl EndsAt<Here> for () {}
impl<First, Rest: EndsAt<P>, P> EndsAt<There<P>> for (First, Rest) {}

/// A list of fields in which the field `Key` has this `Entry`.
///
/// A key is a position, a [`NameHash`] or a [`FromEnd`]. The last two need a search, and `At` is
/// the position at which it succeeds. The compiler infers `At`, which keeps the impls from
/// overlapping.
pub trait Find<Key, Entry, At> {}

impl<E, Rest> Find<Here, E, ()> for (E, Rest) {}
impl<P, E, First, Rest: Find<P, E, ()>> Find<There<P>, E, ()> for (First, Rest) {}

impl<const HASH: u64, E, Rest> Find<NameHash<HASH>, E, Here> for ((NameHash<HASH>, E), Rest) {}
impl<const HASH: u64, E, At, First, Rest> Find<NameHash<HASH>, E, There<At>> for (First, Rest) where
    Rest: Find<NameHash<HASH>, E, At>
{
}

impl<P, E, Rest: EndsAt<P>> Find<FromEnd<P>, E, Here> for (E, Rest) {}
impl<P, E, At, First, Rest> Find<FromEnd<P>, E, There<At>> for (First, Rest) where
    Rest: Find<FromEnd<P>, E, At>
{
}

/// The `Mode` of [`Retypes`] for a binding that has the type of the field itself.
pub enum Owned {}

/// The `Mode` of [`Retypes`] for a binding that is a reference to the field.
pub enum Borrowed {}

/// The entry of a field, seen as a rule that turns the type `Real` of a binding into its type
/// `Chosen` in the shadow.
///
/// The entry `(D, C)` turns `D` into `C`, `&D` into `&C`, and `&mut D` into `&mut C`. The entry
/// `()` changes nothing. A field with a variable is never declared as a reference, so any reference
/// in `Real` comes from the way in which the field was bound.
pub trait Retypes<Real: ?Sized, Chosen: ?Sized, Mode, Inferred> {}

impl<Real: ?Sized> Retypes<Real, Real, Owned, ()> for () {}
impl<D, C> Retypes<D, C, Owned, ()> for (D, C) {}
impl<'a, D, C> Retypes<&'a D, &'a C, Borrowed, ()> for (D, C) {}
impl<'a, D, C> Retypes<&'a mut D, &'a mut C, Borrowed, ()> for (D, C) {}

impl<N, P, V, Real, Chosen, Mode, Entry> Retypes<Real, Chosen, Mode, Entry> for Private<N, P, V>
where
    N: PrivateField<P, V, Entry>,
    Entry: Retypes<Real, Chosen, Mode, ()>,
{
}

/// A list of fields in which the field `Key` has the type `Real` as declared, and the type `Chosen`
/// in the shadow. It combines [`Find`] and [`Retypes`].
pub trait HasField<Key, Real: ?Sized, Chosen: ?Sized, Mode, Inferred> {}

impl<Fields, Key, Real: ?Sized, Chosen: ?Sized, Mode, Entry, At, I>
    HasField<Key, Real, Chosen, Mode, (Entry, At, I)> for Fields
where
    Fields: Find<Key, Entry, At>,
    Entry: Retypes<Real, Chosen, Mode, I>,
{
}

/// A list of keys, each of which [names a field](HasField) in `Fields`. `Real` and `Chosen` are
/// lists with one type for each key.
pub trait KeysOf<Fields, Real, Chosen, Inferred> {}

impl<Fields> KeysOf<Fields, (), (), ()> for () {}
impl<Fields, Key, Keys, R, Rs, C, Cs, Mode, I, Is> KeysOf<Fields, (R, Rs), (C, Cs), (Mode, I, Is)>
    for (Key, Keys)
where
    Fields: HasField<Key, R, C, Mode, I>,
    Keys: KeysOf<Fields, Rs, Cs, Is>,
{
}
