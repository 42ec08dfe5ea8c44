//! The errors that the methods return.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::type_name;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use super::{Form, Refusal};
use crate::text::Paths;

/// A refused [`try_map`](crate::GadtMap::try_map): the value, untouched, and the reason.
///
/// No function has run. The message stays under 2,000 characters however large the value is.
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
#[derive(Clone, PartialEq, Eq)]
pub struct MapError<T>(Box<(T, Refusal)>);

impl<T> MapError<T> {
    pub(crate) fn new(value: T, refusal: Refusal) -> Self {
        Self(Box::new((value, refusal)))
    }

    /// The facts in the message, as data.
    pub fn refusal(&self) -> &Refusal {
        &self.0.1
    }

    /// The form that would pass. Short for `refusal().mappable()`.
    pub fn mappable(&self) -> &Form {
        self.refusal().mappable()
    }

    /// The value.
    pub fn value(&self) -> &T {
        &self.0.0
    }

    /// Takes the value back.
    pub fn into_value(self) -> T {
        self.into_parts().0
    }

    /// Takes the value back, and keeps the reason, which is `Send`, `Sync` and `'static`.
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

/// The value is no instance of the specification given to
/// [`mappable_as`](crate::GadtMap::mappable_as) or [`explain_as`](crate::GadtMap::explain_as).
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
