//! What a type does with each of its type and const arguments.

use core::marker::PhantomData;

use super::{Cons, Nil};

/// A parameter that takes an arrow.
pub struct Mapped<T>(PhantomData<T>);

/// A mapped parameter that a field's type may leave out, if it is its default `D`.
pub struct Defaulted<T, D>(PhantomData<(T, D)>);

/// A parameter that is never mapped. A `usize` const is `Fixed<[(); N]>`, any other `Fixed<()>`.
pub struct Fixed<T: ?Sized>(PhantomData<T>);

/// A list of slots.
pub trait Slots {
    /// The list of the fixed ones.
    type Fixed;
}

impl Slots for Nil {
    type Fixed = Nil;
}

impl<T, S: Slots> Slots for Cons<Mapped<T>, S> {
    type Fixed = S::Fixed;
}

impl<T, D, S: Slots> Slots for Cons<Defaulted<T, D>, S> {
    type Fixed = S::Fixed;
}

impl<T: ?Sized, S: Slots> Slots for Cons<Fixed<T>, S> {
    type Fixed = Cons<Fixed<T>, S::Fixed>;
}
