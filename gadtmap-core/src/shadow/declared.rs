//! What the derive says of a variant with variables, and how a field is looked up there.
//!
//! All lists are type-level lists: `(X, (Y, ()))`.

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::{Ref, RefMut};
use core::hash::Hash;
use core::marker::PhantomData;
use core::pin::Pin;

use crate::containers::DeepBox;
use crate::data::Data;
use crate::shape::{Here, NameHash, There};

/// A type with a variant called `Name` that has variables. A struct answers to any name, since it
/// may be called `Self`, or by an alias. The impl is generic in a [`Choice`] for each variable.
///
/// `Variables` is `((Declared, Chosen), Params, Indices)`. `Declared` and `Chosen` are two lists
/// each: the variables that an index shows, and the hidden ones. `Indices` lists the indices that
/// mention a variable, and `Params` their parameters.
///
/// `Fields` lists an entry for each field, or `(name, entry)` if the fields have names. The entry
/// is `()` for a field with no variable. Else it is the field's type twice, as declared and as
/// chosen, or it is [`Private`].
pub trait Variant<Name, Variables, Fields> {}

/// A type that can be chosen for a variable. It has the traits that variables have.
pub trait Choice: Data + Eq + Hash {}

#[doc(hidden)]
impl<X: Data + Eq + Hash> Choice for X {}

/// As a `Name`, it stands for all of an enum's variants that have no variables. Its `Fields` are
/// a tree of their names.
pub enum PlainVariants {}

/// The entry of a field of the struct `N` that is less visible than another.
///
/// The compiler refuses code that meets a type which it cannot see, even in a generic argument. So
/// only code that asks for this field is told its real entry, by [`PrivateField`].
pub struct Private<N, Position, Chosen>(PhantomData<(N, Position, Chosen)>);

/// A struct whose field at `Position` has this `Entry`, at the list of variables `Chosen`.
pub trait PrivateField<Position, Chosen, Entry> {}

/// A type whose `into_*` method, called `Name`, returns the hidden variables `Declared`.
pub trait Unpacks<Name, Declared, Chosen, Output> {}

impl<N: Unpacks<Name, D, C, O>, Name, D, C, O> Unpacks<Name, D, C, O> for Box<N> {}

/// Patterns and field accesses go through these pointers. `Cow` is not one of them, because its
/// own variants would then be taken for those of what it holds.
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

/// The key of the field that has `P` others after it, for a pattern such as `Pair(.., right)`.
pub struct FromEnd<P>(PhantomData<P>);

/// A list that ends at the position `P`.
pub trait EndsAt<P> {}

impl EndsAt<Here> for () {}
impl<First, Rest: EndsAt<P>, P> EndsAt<There<P>> for (First, Rest) {}

/// A list of fields in which `Key` finds `Entry`. The compiler infers `At`, which is where.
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

/// A field that is taken by value.
pub enum Owned {}

/// A field that is bound by a reference.
pub enum Borrowed {}

/// A field's entry, which turns the type `Real` of a binding into its `Chosen` one.
///
/// A field with a variable is never a reference, so a reference is the binding's own.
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

/// A list of fields in which the field `Key` is `Real` as declared, and `Chosen` as chosen.
pub trait HasField<Key, Real: ?Sized, Chosen: ?Sized, Mode, Inferred> {}

impl<Fields, Key, Real: ?Sized, Chosen: ?Sized, Mode, Entry, At, I>
    HasField<Key, Real, Chosen, Mode, (Entry, At, I)> for Fields
where
    Fields: Find<Key, Entry, At>,
    Entry: Retypes<Real, Chosen, Mode, I>,
{
}

/// A list of keys, for each of which `Fields` [has a field](HasField). `Real` and `Chosen` are
/// lists too.
pub trait KeysOf<Fields, Real, Chosen, Inferred> {}

impl<Fields> KeysOf<Fields, (), (), ()> for () {}
impl<Fields, Key, Keys, R, Rs, C, Cs, Mode, I, Is> KeysOf<Fields, (R, Rs), (C, Cs), (Mode, I, Is)>
    for (Key, Keys)
where
    Fields: HasField<Key, R, C, Mode, I>,
    Keys: KeysOf<Fields, Rs, Cs, Is>,
{
}
