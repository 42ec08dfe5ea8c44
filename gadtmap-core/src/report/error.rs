//! The errors of `try_map` and of the methods that take a specification.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::type_name;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use super::{Form, Refusal};
use crate::text::Paths;

/// The error of [`try_map`](crate::GadtMap::try_map) when the arrow does not fit the value. It
/// holds the unchanged value and the reason.
///
/// ```
/// use gadtmap::{GadtMap, Is, Reason};
///
/// #[derive(Debug, PartialEq, GadtMap)]
/// enum Number<T> {
///     Zero(Is<T, i64>),
/// }
///
/// let error = Number::zero().try_map(|n: i64| n + 1).unwrap_err();
/// assert_eq!(error.refusal().constructor(), "Zero");
/// assert!(matches!(error.refusal().reason(), Reason::NeedsId { function: 1, .. }));
/// assert_eq!(error.mappable(), "Id");
/// assert_eq!(error.into_value(), Number::zero());
/// ```
///
/// None of the arrow's functions has been called. The message stays under 2,000 characters however
/// large the value is. [Errors](manual/errors/index.html) shows how to read it.
#[derive(Clone, PartialEq, Eq)]
pub struct MapError<T>(Box<(T, Refusal)>);

impl<T> MapError<T> {
    pub(crate) fn new(value: T, refusal: Refusal) -> Self {
        Self(Box::new((value, refusal)))
    }

    /// Says which constructor refused the arrow, where it is, and why. These are the facts of the
    /// error message, in a form that a program can read.
    pub fn refusal(&self) -> &Refusal {
        &self.0.1
    }

    /// The form of an arrow that would have passed. Short for
    /// [`refusal().mappable()`](Refusal::mappable).
    pub fn mappable(&self) -> &Form {
        self.refusal().mappable()
    }

    /// Borrows the value that was not mapped.
    pub fn value(&self) -> &T {
        &self.0.0
    }

    /// Takes back the value that was not mapped.
    pub fn into_value(self) -> T {
        self.into_parts().0
    }

    /// Splits the error into the value and the [`Refusal`].
    ///
    /// A `Refusal` is `Send`, `Sync` and `'static` even if the value is not, so it can be returned
    /// as a `Box<dyn Error + Send + Sync>`.
    pub fn into_parts(self) -> (T, Refusal) {
        *self.0
    }
}

impl<T> Display for MapError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self.refusal(), f)
    }
}

impl<T> Debug for MapError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.refusal(), f)
    }
}

impl<T> Error for MapError<T> {}

/// The error of [`mappable_as`](crate::GadtMap::mappable_as) and
/// [`explain_as`](crate::GadtMap::explain_as) when the value does not match the specification.
///
/// A specification is a type with a variable wherever a function is to act. A `Vec<Option<u8>>`
/// matches `Vec<Option<A>>`, with `u8` for `A`. It does not match `Vec<(A, B)>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecError {
    value: String,
    specification: String,
}

impl SpecError {
    pub(crate) fn new<Value, Specification>() -> Self {
        let names = [type_name::<Value>(), type_name::<Specification>()];
        let paths = Paths::of(names);
        let [value, specification] = names.map(|name| paths.shorten(name));
        Self { value, specification }
    }
}

impl Display for SpecError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { value, specification } = self;
        write!(f, "this `{value}` is no instance of the specification `{specification}`")
    }
}

impl Error for SpecError {}
