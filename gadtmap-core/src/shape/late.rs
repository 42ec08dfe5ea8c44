//! Reports a late error at the field that causes it.
//!
//! A late error is a post-monomorphisation error: a const that fails in `cargo build`, and not in
//! `cargo check`. An example is an attempt to lend the items of a `via` field.
//!
//! rustc reports a failed const where it is written, and shows only its direct caller. But the code
//! that finds such an error is several calls away from the user's type. So the derive writes the
//! const at the field, in an impl of [`FieldLocation`], and the field's handler carries that to the
//! code that needs it.

use core::marker::PhantomData;

use super::{CarriesTerms, Handler, carries_terms, forward};

/// A type that stands for one late error.
pub trait LateError {
    /// The message, which says what is wrong and how to fix it.
    const MESSAGE: &'static str;
}

/// A type that stands for a field in the user's source. The derive gives its impl that field's
/// span.
pub trait FieldLocation {
    /// Fails the build with the error `E` at the field, if this function is instantiated.
    fn fail_build<E: LateError>();
}

/// Wraps the handler `H`, so that its late errors are reported at the [`FieldLocation`] `L`.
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

    fn fail_build<E: LateError>() {
        L::fail_build::<E>();
    }
}

/// Returns a function that fails the build with the error `E` at the field of `H`, if `is_broken`.
/// Otherwise it returns a function that does nothing.
///
/// Call this in a const, and then call its result. Only the function that it returns is compiled.
pub(crate) const fn refuse_if<E: LateError, X, Y, H: Handler<X, Y>>(is_broken: bool) -> fn() {
    if is_broken { H::fail_build::<E> } else { || {} }
}
