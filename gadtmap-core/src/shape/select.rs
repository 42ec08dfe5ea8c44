//! Drops the handlers of the arguments that are not mapped, and adds those left to their defaults.

use super::{Cons, Defaulted, Fixed, Keep, Mapped, Nil};

/// Picks the handlers of the mapped slots from those of the written arguments, `H`.
pub trait Select<H> {
    /// One handler for each mapped slot.
    type Selected;
    /// Picks them.
    fn select(written: H) -> Self::Selected;
}

impl Select<Nil> for Nil {
    type Selected = Nil;

    #[inline]
    fn select(_: Nil) -> Nil {
        Nil
    }
}

impl<T: ?Sized, H: Padded, S: Select<H::Rest>> Select<H> for Cons<Fixed<T>, S> {
    type Selected = S::Selected;

    #[inline]
    fn select(written: H) -> S::Selected {
        S::select(written.pop().1)
    }
}

impl<T, H: Padded, S: Select<H::Rest>> Select<H> for Cons<Mapped<T>, S> {
    type Selected = Cons<H::First, S::Selected>;

    #[inline]
    fn select(written: H) -> Self::Selected {
        let (first, rest) = written.pop();
        Cons(first, S::select(rest))
    }
}

impl<T, D, H: Padded, S: Select<H::Rest>> Select<H> for Cons<Defaulted<T, D>, S> {
    type Selected = Cons<H::First, S::Selected>;

    #[inline]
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

    #[inline]
    fn pop(self) -> (Keep, Nil) {
        (Keep, Nil)
    }
}

impl<H, T> Padded for Cons<H, T> {
    type First = H;
    type Rest = T;

    #[inline]
    fn pop(self) -> (H, T) {
        (self.0, self.1)
    }
}
