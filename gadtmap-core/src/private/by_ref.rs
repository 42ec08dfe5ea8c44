//! Picks the way to map a field by reference, if there is one.
//!
//! There is none if a type inside it has a field that is not `Clone`. A where-clause that said so
//! would overflow on recursive types, so the error waits until `fmap_ref` is compiled.

use super::Field;
use crate::engine::{Run, Stop};
use crate::shape::{Handler, RefHandler, Termed, forward, map_clone, termed};

/// A handler, with its map of a borrowed field. rustc has nothing left to prove where it is used.
pub struct Borrowing<'a, X, Y, H, S>(H, MapBorrowed<'a, X, Y, H, S>);

type MapBorrowed<'a, X, Y, H, S> = fn(H, &'a X, &Run<'_>) -> Result<Y, S>;

impl<X, Y, H: Copy, S> Clone for Borrowing<'_, X, Y, H, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y, H: Copy, S> Copy for Borrowing<'_, X, Y, H, S> {}

impl<'a, X, Y, H, S> Borrowing<'a, X, Y, H, S> {
    /// Maps one field.
    #[inline(always)]
    pub fn map(self, field: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.1(self.0, field, run)
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> Field<X, Y, H> {
    /// The way to map the field by reference.
    #[inline(always)]
    pub fn borrowing<S: Stop>(self) -> Borrowing<'a, X, Y, H, S> {
        Borrowing(self.0, H::map_ref)
    }

    /// The handler as it is, since it can map by reference.
    #[inline(always)]
    pub fn or_cloned(self) -> H {
        self.0
    }
}

/// The fallbacks of [`Field::borrowing`] and [`Field::or_cloned`].
pub trait NotByRef<X, Y, H> {
    /// A handler that can map by reference if the type is `Clone`.
    fn or_cloned(self) -> OnClone<H>;

    /// Fails to compile wherever it is sure to run.
    fn borrowing<'a, S: Stop>(self) -> Borrowing<'a, X, Y, H, S>;
}

impl<X, Y, H> NotByRef<X, Y, H> for Field<X, Y, H> {
    fn or_cloned(self) -> OnClone<H> {
        OnClone(self.0)
    }

    fn borrowing<'a, S: Stop>(self) -> Borrowing<'a, X, Y, H, S> {
        Borrowing(self.0, |_, _, _| not_clone::<S, _>())
    }
}

/// The handler `H`, which maps a borrowed value by mapping its clone.
#[derive(Clone, Copy)]
pub struct OnClone<H>(H);

termed!(impl[H: Termed] OnClone<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for OnClone<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X: Clone, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for OnClone<H> {
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        map_clone(self.0, value, run)
    }
}

pub(super) fn not_clone<S: Stop, Y>() -> Y {
    const NOT_CLONE: &str = "a map by reference clones what it does not map, and a field holds \
        something that is not known to be `Clone`: make it `Clone`, say so in \
        `#[gadt(bound(..))]`, or use `fmap`";

    const { assert!(S::IS_SPECULATIVE, "{}", NOT_CLONE) };
    panic!("{NOT_CLONE}")
}

/// Compiles the map of a parameter by reference, and does not run it.
///
/// A type with variables does this. They may hold that data, and the code for it is compiled before
/// anyone knows that it will run, so it cannot give an error itself.
#[inline]
pub fn require_by_ref<'a, S: Stop, X: 'a, Y, H: RefHandler<'a, X, Y>>(_param: H) {
    _ = H::map_ref::<S> as MapBorrowed<'a, X, Y, H, S>;
}
