//! Errors that only a build finds, reported at the field that causes them.
//!
//! rustc reports a failed const where it is written, and shows only its direct caller. The code
//! that finds such an error is several calls away from the user's type. So the derive writes the
//! const at the field, as a [`FieldLocation`], and the field's handler carries it to that code.

use core::marker::PhantomData;

use super::{CarriesTerms, Handler, carries_terms, forward};

/// One such error.
pub trait LateError {
    /// What is wrong, and its mend.
    const MESSAGE: &'static str;
}

/// A field in the user's source.
pub trait FieldLocation {
    /// Fails to compile, with the error `E` at the field.
    fn refuse<E: LateError>();
}

/// The handler `H`, whose late errors belong at `L`.
pub struct Located<L, H>(pub H, pub PhantomData<L>);

impl<L, H: Copy> Clone for Located<L, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, H: Copy> Copy for Located<L, H> {}

carries_terms!(impl[L, H: CarriesTerms] Located<L, H>: 0;);

impl<X, Y, L: FieldLocation, H: Handler<X, Y>> Handler<X, Y> for Located<L, H> {
    forward!(H, |self| self.0; facts term specification walk map update);

    fn refuse<E: LateError>() {
        L::refuse::<E>();
    }
}

/// A function that fails to compile if `is_broken`, with the error `E` at the field of `H`.
///
/// Call this in a const, and then call its result. Only the function that it picks is compiled.
pub(crate) const fn refuse_if<E: LateError, X, Y, H: Handler<X, Y>>(is_broken: bool) -> fn() {
    if is_broken { H::refuse::<E> } else { || {} }
}
