//! Carries the arrows of a parameter's associated types along with its own.
//!
//! A field `Statement<P>` shows only `P`. Which of `P::Name` and `P::Note` it maps, and in what
//! order, only `Statement` knows. So it looks them up by name in the handler of `P`.

use core::marker::PhantomData;

use super::{Closed, Handler, Keep, Nth, RefHandler, Termed, Unsure, forward, termed};
use crate::engine::{Run, Stop};

/// The handler `H` of a parameter of `Owner`, with the handlers `L` of all its parameters.
pub struct Phased<H, L, Owner, const PARAM: usize>(pub H, pub L, pub PhantomData<fn(Owner)>);

impl<H: Copy, L: Copy, Owner, const PARAM: usize> Clone for Phased<H, L, Owner, PARAM> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, L: Copy, Owner, const PARAM: usize> Copy for Phased<H, L, Owner, PARAM> {}

termed!(impl[H: Termed, L: Termed, Owner, const PARAM: usize] Phased<H, L, Owner, PARAM>: 0, 1;);

/// A type that maps the associated type of its parameter `PARAM` whose name has this hash.
#[diagnostic::on_unimplemented(
    message = "a type in this field maps an associated type that `{Self}` does not list",
    note = "add it to `#[gadt(associated(..))]` on this type too"
)]
pub trait Position<const PARAM: usize, const NAME: u64> {
    /// Where that is among its parameters.
    type At;
}

/// The handler of a parameter whose associated types are mapped.
#[diagnostic::on_unimplemented(
    message = "a type in this field maps associated types of its argument",
    note = "list them in `#[gadt(associated(..))]` on this type too"
)]
pub trait Base: Copy {
    /// The handler of the parameter alone.
    type Handler;
    /// Its value.
    fn base(self) -> Self::Handler;
}

/// Such a handler that has one for the associated type whose name has this hash.
#[diagnostic::on_unimplemented(
    message = "a type in this field maps associated types of its argument",
    note = "list them in `#[gadt(associated(..))]` on this type too"
)]
pub trait Associated<const NAME: u64>: Base {
    /// That one.
    type Handler;
    /// Its value.
    fn associated(self) -> <Self as Associated<NAME>>::Handler;
}

impl<H: Copy, L: Copy, Owner, const PARAM: usize> Base for Phased<H, L, Owner, PARAM> {
    type Handler = H;

    #[inline]
    fn base(self) -> H {
        self.0
    }
}

impl<
    H: Copy,
    L: Copy + Nth<Owner::At>,
    Owner: Position<PARAM, NAME>,
    const PARAM: usize,
    const NAME: u64,
> Associated<NAME> for Phased<H, L, Owner, PARAM>
{
    type Handler = L::Item;

    #[inline]
    fn associated(self) -> L::Item {
        self.1.nth()
    }
}

/// The associated types of a closed type are closed.
macro_rules! closed {
    ($(impl[$($generics:tt)*] $Handler:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Base for $Handler {
            type Handler = Self;

            fn base(self) -> Self {
                self
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const NAME: u64, $($generics)*> Associated<NAME> for $Handler {
            type Handler = Unsure;

            fn associated(self) -> Unsure {
                Unsure
            }
        }
    )*};
}

closed! {
    impl[] Unsure;
    impl[X: ?Sized, E] Keep<X, E>;
    impl[X: ?Sized, H: Copy] Closed<X, H>;
}

impl<X, Y, H: Handler<X, Y>, L: Termed, Owner, const PARAM: usize> Handler<X, Y>
    for Phased<H, L, Owner, PARAM>
{
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>, L: Termed, Owner, const PARAM: usize> RefHandler<'a, X, Y>
    for Phased<H, L, Owner, PARAM>
{
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(value, run)
    }
}
