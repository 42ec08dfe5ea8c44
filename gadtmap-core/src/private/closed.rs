//! Picks the handler of a closed type, by [autoref specialisation](super::probe).
//!
//! A map never changes a closed field. But type inference, as in `well_typed`, has to look inside
//! one such as `Box<Expr<i64>>`. The derive writes `ClosedType(..).closed()`, and lookup picks the
//! first of these that applies:
//!
//! 1. The inherent [`ClosedType::closed`] looks inside by the type's shape.
//! 2. [`ClosedData::closed`] looks inside by the type's codec, if it is `Data`.
//! 3. [`ClosedOpaque::closed`] does not look inside.

use core::marker::PhantomData;

use crate::data::{Data, Described};
use crate::shape::{Closed, Direct, Keep, KnownStatic, Over, PicksHandlers};

/// The receiver of `closed`, for a closed type `T` whose written arguments have the handlers `L`.
///
/// `E` is [`KnownStatic`] if the declaration shows that `T` is `'static`. Only then is `T` treated
/// as `Data`. Method lookup ignores lifetimes, so it could otherwise pick the `Data` impl for a
/// `&'a str`, which the borrow checker would then reject.
pub struct ClosedType<T: ?Sized, L, E>(pub L, pub Keep<T, E>);

impl<T: PicksHandlers<L, T>, L, E> ClosedType<T, L, E> {
    /// Builds a handler that looks inside `T` by its shape.
    #[inline]
    pub fn closed(self) -> Closed<T, Over<L, Direct>> {
        Closed::new(Over(self.0, PhantomData))
    }
}

impl<T: Data, L> ClosedType<T, L, KnownStatic> {
    /// Discards the handlers of the arguments, so that the following `closed` treats `T` as `Data`.
    ///
    /// The derive calls this if an argument may be a const, as `N` may in `Grid<N>`. It cannot name
    /// that argument as a type, so it has no handler that looks inside it. The codec of `T` looks
    /// inside every argument.
    #[inline]
    pub fn prefer_data(self) -> ClosedType<T, NoHandlers, KnownStatic> {
        ClosedType(NoHandlers, self.1)
    }
}

/// A list of handlers that no type accepts, so that the inherent [`ClosedType::closed`] does not
/// apply.
pub struct NoHandlers;

/// The second choice for the handler of a closed type, which applies if the type is `Data`.
pub trait ClosedData<T>: Sized {
    /// Builds a handler that looks inside `T` by its codec.
    #[inline]
    fn closed(self) -> Closed<T, Described> {
        Closed::new(Described)
    }
}

impl<T: Data, L> ClosedData<T> for ClosedType<T, L, KnownStatic> {}

/// The last choice for the handler of a closed type, which applies to every type.
pub trait ClosedOpaque<T: ?Sized, E>: Sized {
    /// The fallback of [`ClosedType::prefer_data`]. `T` is not known to be `Data`, so the handlers
    /// of its arguments are kept.
    #[inline]
    fn prefer_data(self) -> Self {
        self
    }

    /// Builds a handler that does not look inside `T`. It takes `&self`, so lookup tries it last.
    #[inline]
    fn closed(&self) -> Closed<T, Keep<T, E>> {
        Closed::new(Keep::NEW)
    }
}

impl<T: ?Sized, L, E> ClosedOpaque<T, E> for ClosedType<T, L, E> {}
