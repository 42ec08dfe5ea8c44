//! Maps the fields of a constructor by reference, if they can be.
//!
//! They cannot if a type inside one has a field that is not `Clone`. A where-clause that said so
//! would overflow on recursive types, so the error waits until `fmap_ref` is compiled.

use core::marker::PhantomData;

use crate::rebuild::{Run, Stop};
use crate::shape::{RefFields, RefHandler};

/// The references `Xs` with their handlers `F`.
pub struct ByRefFields<F, Xs, Ys>(pub F, pub Xs, pub PhantomData<Ys>);

impl<F: RefFields<Xs, Ys>, Xs, Ys> ByRefFields<F, Xs, Ys> {
    /// Maps them.
    #[inline]
    pub fn map_fields<S: Stop>(self, run: &Run<'_>) -> Result<Ys, S> {
        self.0.map_all_ref(self.1, run)
    }
}

/// Compiles the map of a parameter by reference, and does not run it.
///
/// A type with variables does this. They may hold that data, and the code for it is compiled before
/// anyone knows that it will run, so it cannot give an error itself.
#[inline]
pub fn require_by_ref<'a, S: Stop, X: 'a, Y, H: RefHandler<'a, X, Y>>(_param: H) {
    _ = H::map_ref::<S> as fn(H, &'a X, &Run<'_>) -> Result<Y, S>;
}

/// The fallback of [`ByRefFields::map_fields`].
pub trait NotByRef<Ys>: Sized {
    /// Fails to compile wherever it is sure to run.
    fn map_fields<S: Stop>(self, _run: &Run<'_>) -> Result<Ys, S> {
        const { assert!(S::IS_SPECULATIVE, "{}", NOT_CLONE) };
        panic!("{NOT_CLONE}")
    }
}

const NOT_CLONE: &str = "a map by reference clones what it does not map, and a field holds something \
    that is not known to be `Clone`: make it `Clone`, say so in `#[gadt(bound(..))]`, or use `fmap`";

impl<F, Xs, Ys> NotByRef<Ys> for ByRefFields<F, Xs, Ys> {}
