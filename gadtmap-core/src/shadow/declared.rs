//! What the derive says of a variant with variables, and how a field is looked up there.
//!
//! All lists are type-level lists: `(X, (Y, ()))`.

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::marker::PhantomData;

use crate::containers::DeepBox;
use crate::shape::{First, Later, Word};

/// A type with a variant called `Name` that has variables. The impl is generic in a *chosen* type
/// for each variable.
///
/// `Variables` is `((Declared, Chosen), Params, Indices)`. `Declared` and `Chosen` each are two
/// lists: the variables that an index shows, and the hidden ones. `Indices` lists the indices that
/// mention a variable, and `Params` their parameters.
///
/// `Fields` lists `(name, entry)`, where a tuple's field has the name `()`. The entry is `()` for a
/// field with no variable, and else the field's type twice: as declared, and as chosen.
///
/// One impl usually serves every `Key` of a field. But code must not meet the type of a field that
/// it cannot see, so a struct whose fields differ in visibility has an impl for each.
pub trait Variant<Name, Key, Variables, Fields> {}

/// The `Name` of the variant whose name hashes to `Word`. A struct answers to any, since it may be
/// called `Self`, or by an alias.
pub struct Constructor<Word>(PhantomData<Word>);

/// As a `Name`, it stands for all of an enum's variants that have no variables. Its `Fields` are
/// their names.
pub enum PlainVariants {}

/// A type whose `into_*` method, called `Name`, returns the hidden variables `Declared`.
pub trait Unpacks<Name, Declared, Chosen, Output> {}

impl<N: Unpacks<Name, D, C, O>, Name, D, C, O> Unpacks<Name, D, C, O> for Box<N> {}

/// Patterns and field accesses go through these pointers.
macro_rules! through {
    ($($Pointer:ty),*) => {
        $(impl<N: Variant<Name, K, V, F>, Name, K, V, F> Variant<Name, K, V, F> for $Pointer {})*
    };
}

through!(&N, &mut N, Box<N>, DeepBox<N>, Rc<N>);
#[cfg(target_has_atomic = "ptr")]
through!(alloc::sync::Arc<N>);

/// The key of the field that has `P` others after it, for a pattern such as `Pair(.., right)`.
pub struct FromEnd<P>(PhantomData<P>);

/// A list that ends at the position `P`.
pub trait EndsAt<P> {}

impl EndsAt<First> for () {}
impl<Head, Tail: EndsAt<P>, P> EndsAt<Later<P>> for (Head, Tail) {}

/// A list of fields in which `Key` finds `Entry`. The compiler infers `At`, which is where.
pub trait Find<Key, Entry, At> {}

impl<Name, E, Tail> Find<First, E, ()> for ((Name, E), Tail) {}
impl<P, E, Head, Tail: Find<P, E, ()>> Find<Later<P>, E, ()> for (Head, Tail) {}

impl<const HASH: u64, E, Tail> Find<Word<HASH>, E, First> for ((Word<HASH>, E), Tail) {}
impl<const HASH: u64, E, At, Head, Tail> Find<Word<HASH>, E, Later<At>> for (Head, Tail) where
    Tail: Find<Word<HASH>, E, At>
{
}

impl<P, Name, E, Tail: EndsAt<P>> Find<FromEnd<P>, E, First> for ((Name, E), Tail) {}
impl<P, E, At, Head, Tail> Find<FromEnd<P>, E, Later<At>> for (Head, Tail) where
    Tail: Find<FromEnd<P>, E, At>
{
}

/// A field that is taken by value.
pub enum Owned {}

/// A field that is bound by a reference.
pub enum Borrowed {}

/// A field's entry, which turns the type `Real` of a binding into its `Chosen` one.
///
/// A field with a variable is never a reference, so a reference is the binding's own.
pub trait Retypes<Real: ?Sized, Chosen: ?Sized, Mode> {}

impl<Real: ?Sized> Retypes<Real, Real, Owned> for () {}
impl<D, C> Retypes<D, C, Owned> for (D, C) {}
impl<'a, D, C> Retypes<&'a D, &'a C, Borrowed> for (D, C) {}
impl<'a, D, C> Retypes<&'a mut D, &'a mut C, Borrowed> for (D, C) {}

/// A type whose variant `Name` has the field `Key`, which is `Real` as declared and `Chosen` at
/// these `Variables`.
pub trait HasField<Name, Key, Variables, Real: ?Sized, Chosen: ?Sized, Mode, Inferred> {}

impl<N, Name, Key, V, Real: ?Sized, Chosen: ?Sized, Mode, Fields, Entry, At>
    HasField<Name, Key, V, Real, Chosen, Mode, (Fields, Entry, At)> for N
where
    N: Variant<Name, Key, V, Fields> + ?Sized,
    Fields: Find<Key, Entry, At>,
    Entry: Retypes<Real, Chosen, Mode>,
{
}

/// A list of keys, for each of which `N` [has a field](HasField). `Real` and `Chosen` are lists too.
pub trait FieldsOf<N: ?Sized, Name, Variables, Real, Chosen, Inferred> {}

impl<N: ?Sized, Name, V> FieldsOf<N, Name, V, (), (), ()> for () {}
impl<N, Name, V, Key, Keys, R, Rs, C, Cs, Mode, I, Is>
    FieldsOf<N, Name, V, (R, Rs), (C, Cs), (Mode, I, Is)> for (Key, Keys)
where
    N: HasField<Name, Key, V, R, C, Mode, I> + ?Sized,
    Keys: FieldsOf<N, Name, V, Rs, Cs, Is>,
{
}
