//! Builds the derive's errors, and collects them so that one build reports them all.
//!
//! [`refuse`] makes an error in the form that the derive uses, with the reason first and then the
//! fix. For example, this error points at a `#[repr(packed)]`:
//!
//! ```text
//! error: a packed type cannot be mapped, since the check borrows its fields
//!        help: remove `packed`
//! ```
//!
//! A function that finds one mistake returns a `syn::Result`. Its caller passes that to
//! [`Errors::keep`], and goes on to the next field or variant.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

/// The errors that have been found so far.
#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    /// Returns the value of an `Ok`. For an `Err`, it records the error and returns `None`.
    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    /// Writes a call of `compile_error!` for each error.
    pub(crate) fn into_tokens(self) -> TokenStream {
        self.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

impl IntoIterator for Errors {
    type Item = syn::Error;
    type IntoIter = std::vec::IntoIter<syn::Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// Makes an error that points at the user's `tokens`. The second argument says why they are
/// refused. The third says how to fix them, and is shown on a `help:` line.
pub(crate) fn refuse(tokens: impl ToTokens, why: impl Display, fix: impl Display) -> syn::Error {
    syn::Error::new_spanned(tokens, format!("{why}\nhelp: {fix}"))
}
