//! Picks the handler of a closed type: by its shape, or else as `Data`, or else as opaque.
//!
//! Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.

use core::marker::PhantomData;

use crate::data::{Data, Described};
use crate::shape::{Closed, Direct, Keep, KnownStatic, Over, PicksHandlers};

/// A closed type `T`, with the handlers `L` of its written arguments.
///
/// Lookup ignores lifetimes, so `T` may be taken for `Data` only if `E` shows it to be `'static`.
pub struct ClosedType<T: ?Sized, L, E>(pub L, pub Keep<T, E>);

impl<T: PicksHandlers<L, T>, L, E> ClosedType<T, L, E> {
    /// Its handler, which goes into it by its shape.
    #[inline]
    pub fn closed(self) -> Closed<T, Over<L, Direct>> {
        Closed::new(Over(self.0, PhantomData))
    }
}

impl<T: Data, L> ClosedType<T, L, KnownStatic> {
    /// Drops the handlers, so that the type is taken as `Data`. That sees into every argument, also
    /// one that could not be named since it may be a const.
    #[inline]
    pub fn prefer_data(self) -> ClosedType<T, NoHandlers, KnownStatic> {
        ClosedType(NoHandlers, self.1)
    }
}

/// No type takes this as the handlers of its arguments.
pub struct NoHandlers;

/// The second best handler of a closed type.
pub trait ClosedData<T>: Sized {
    /// It goes into the type as `Data`.
    #[inline]
    fn closed(self) -> Closed<T, Described> {
        Closed::new(Described)
    }
}

impl<T: Data, L> ClosedData<T> for ClosedType<T, L, KnownStatic> {}

/// The last.
pub trait ClosedOpaque<T: ?Sized, E>: Sized {
    /// It is not `Data`, so it keeps its handlers.
    #[inline]
    fn prefer_data(self) -> Self {
        self
    }

    /// It does not go in.
    #[inline]
    fn closed(&self) -> Closed<T, Keep<T, E>> {
        Closed::new(Keep::NEW)
    }
}

impl<T: ?Sized, L, E> ClosedOpaque<T, E> for ClosedType<T, L, E> {}
