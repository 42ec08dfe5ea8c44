//! Lines up the arguments written in a field's type with the parameters of its real type.
//!
//! The derive sees only tokens. It cannot tell which arguments of `Foo<K, T, N>` are mapped, nor
//! whether `Foo` is an alias. It lists what it sees, and the traits here compare that with the type.

use core::marker::PhantomData;

use super::{Cons, Keep, Nil, Over, Reach, Shape, Total};

/// A parameter that takes an arrow.
pub struct Mapped<T>(PhantomData<T>);

/// A mapped parameter that a field's type may leave out.
pub struct Defaulted<T>(PhantomData<T>);

/// A parameter that is never mapped.
pub struct Fixed;

/// A written argument that mentions a mapped parameter or a variable.
pub struct Open<T>(PhantomData<T>);

/// A written argument that mentions neither.
pub struct Closed;

/// Checks that `X` is what the written arguments `W` make it look like.
///
/// Every impl reaches a field's type through this one call. If it fails, rustc merges the equal
/// errors into one, and the unresolved return type silences whatever would follow from it.
#[inline(always)]
pub fn layout<X: Layout<W>, W>() -> X::Proof {
    X::PROOF
}

/// A type that agrees with the written arguments `W`.
pub trait Layout<W> {
    /// Always [`LaidOut`].
    type Proof;
    /// Its value.
    const PROOF: Self::Proof;
}

impl<X: Shape<Slots: Agree<W>>, W> Layout<W> for X {
    type Proof = LaidOut<X>;
    const PROOF: LaidOut<X> = LaidOut(PhantomData);
}

/// Proof that a field's type is what it looks like.
pub struct LaidOut<X>(PhantomData<X>);

impl<X: Shape> LaidOut<X> {
    /// The handler of `X`, given a handler for each written argument.
    #[inline(always)]
    pub fn over<H>(self, written: H) -> Over<<X::Slots as Select<H>>::Selected>
    where
        X::Slots: Select<H>,
    {
        Over(X::Slots::select(written))
    }

    /// Adds `X` to a search.
    pub fn reach(self, reach: &mut Reach) {
        reach.visit::<X>();
    }

    /// Compiles if every function maps over `X`.
    pub fn total(self)
    where
        X: Total,
    {
    }
}

/// A list of slots that agrees with the written arguments `W`.
#[diagnostic::on_unimplemented(
    message = "this type is an alias that hides structure",
    label = "its arguments are not those of the type that it stands for",
    note = "write the type out in the field; an alias may only rename a type"
)]
pub trait Agree<W> {}

impl Agree<Nil> for Nil {}
impl<S: Agree<Nil>> Agree<Nil> for Cons<Fixed, S> {}
impl<T, S: Agree<Nil>> Agree<Nil> for Cons<Defaulted<T>, S> {}
impl<H, S: Agree<W>, W> Agree<Cons<Closed, W>> for Cons<H, S> {}
impl<T, S: Agree<W>, W> Agree<Cons<Open<T>, W>> for Cons<Mapped<T>, S> {}
impl<T, S: Agree<W>, W> Agree<Cons<Open<T>, W>> for Cons<Defaulted<T>, S> {}
impl<T: InFixedSlot, S, W> Agree<Cons<Open<T>, W>> for Cons<Fixed, S> {}

/// Implemented for nothing: it only carries its message.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is in a position that is not mapped",
    label = "a map's key, a hasher or a `fixed` parameter mentions a mapped parameter or a variable",
    note = "to map keys, add `#[gadt(entries)]` to the field; keys that become equal merge",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type",
    note = "if this is an alias, write the type out in the field"
)]
pub trait InFixedSlot {}

/// Picks the handlers of the mapped slots from those of the written arguments, `H`.
pub trait Select<H> {
    /// One handler for each mapped slot.
    type Selected;
    /// Picks them.
    fn select(written: H) -> Self::Selected;
}

impl Select<Nil> for Nil {
    type Selected = Nil;

    #[inline(always)]
    fn select(_: Nil) -> Nil {
        Nil
    }
}

impl<H: Padded, S: Select<H::Rest>> Select<H> for Cons<Fixed, S> {
    type Selected = S::Selected;

    #[inline(always)]
    fn select(written: H) -> S::Selected {
        S::select(written.pop().1)
    }
}

impl<T, H: Padded, S: Select<H::Rest>> Select<H> for Cons<Mapped<T>, S> {
    type Selected = Cons<H::First, S::Selected>;

    #[inline(always)]
    fn select(written: H) -> Self::Selected {
        let (first, rest) = written.pop();
        Cons(first, S::select(rest))
    }
}

impl<T, H: Padded, S: Select<H::Rest>> Select<H> for Cons<Defaulted<T>, S> {
    type Selected = Cons<H::First, S::Selected>;

    #[inline(always)]
    fn select(written: H) -> Self::Selected {
        Cons::<Mapped<T>, S>::select(written)
    }
}

/// A list of handlers that goes on with [`Keep`], for the arguments left to their defaults.
pub trait Padded {
    /// The first handler.
    type First;
    /// The others.
    type Rest;
    /// Splits the list.
    fn pop(self) -> (Self::First, Self::Rest);
}

impl Padded for Nil {
    type First = Keep;
    type Rest = Nil;

    #[inline(always)]
    fn pop(self) -> (Keep, Nil) {
        (Keep, Nil)
    }
}

impl<H, T> Padded for Cons<H, T> {
    type First = H;
    type Rest = T;

    #[inline(always)]
    fn pop(self) -> (H, T) {
        (self.0, self.1)
    }
}
