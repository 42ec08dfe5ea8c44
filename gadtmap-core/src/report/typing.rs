//! What the inference of types tells the user: a type, or two that differ.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use super::PathStep;
use super::form::SPARE_PARTS;
use super::place::Place;
use super::types::write_type;
use crate::engine::{Conflict, Findings};
use crate::solve::Term;
use crate::text::clip;

/// How many characters of each type an error shows.
const TYPE_WIDTH: usize = 300;

/// The most general type of a value. It prints as Rust, with `_` where nothing decides.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let held = Some(A::new((1u8, None::<A>)));
/// assert_eq!(held.well_typed().unwrap(), "Option<(u8, Option<_>)>");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct InferredType(String);

impl InferredType {
    pub(crate) fn new(root: Term, found: &Findings) -> Self {
        Self(write_type(root, found.terms.argument_count() + SPARE_PARTS, &found.terms))
    }
}

impl PartialEq<&str> for InferredType {
    fn eq(&self, text: &&str) -> bool {
        self.0 == *text
    }
}

impl Display for InferredType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A place in a value that has one type where another is needed.
///
/// The message stays under 2,000 characters however large the value is.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let error = vec![A::new(1u8), A::new('x')].well_typed().unwrap_err();
/// assert_eq!((error.expected(), error.found()), ("u8", "char"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct TypingError(Box<Mismatch>);

#[derive(Clone, PartialEq, Eq)]
struct Mismatch {
    place: Place,
    expected: String,
    found: String,
    /// Whether those two are types, and not words about them.
    are_types: bool,
}

impl TypingError {
    /// Reads a run that kept a trace and found a conflict.
    pub(crate) fn new(run: &mut Findings) -> Self {
        let place = Place::blamed(&run.take_trace());
        let write = |at| {
            clip(
                format_args!("{}", write_type(Term::Applied(at), TYPE_WIDTH, &run.terms)),
                TYPE_WIDTH,
            )
        };
        let (expected, found) = match run.conflict {
            Some(Conflict::TypesDiffer { expected, found }) => (write(expected), write(found)),
            Some(Conflict::Whole { name }) => {
                ("a type with no variable".into(), format!("one in `{name}`"))
            }
            _ => ("a finite type".into(), "a type that contains itself".into()),
        };
        let are_types = matches!(run.conflict, Some(Conflict::TypesDiffer { .. }));
        Self(Box::new(Mismatch { place, expected, found, are_types }))
    }

    /// The type that is needed there.
    pub fn expected(&self) -> &str {
        &self.0.expected
    }

    /// The type that is there.
    pub fn found(&self) -> &str {
        &self.0.found
    }

    /// The name of the constructor that has it.
    pub fn constructor(&self) -> &str {
        self.0.place.constructor
    }

    /// The way to that from the root of the value.
    pub fn path(&self) -> &[PathStep] {
        &self.0.place.path
    }
}

impl Display for TypingError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Mismatch { place, expected, found, are_types } = &*self.0;
        let (quote, name) = (if *are_types { "`" } else { "" }, place.name());
        write!(
            f,
            "expected {quote}{expected}{quote}, found {quote}{found}{quote}, in `{name}` at {place}"
        )
    }
}

impl Error for TypingError {}

/// A refused [`try_cast`](crate::GadtMap::try_cast): the value, untouched, and the reason.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let refused = Some(A::new('x')).try_cast::<Option<u8>>().unwrap_err();
/// assert_eq!(refused.reason().found(), "char");
/// assert_eq!(refused.into_value().try_cast(), Ok(Some('x')));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct CastError<T>(Box<T>, TypingError);

impl<T> CastError<T> {
    pub(crate) fn new(value: T, reason: TypingError) -> Self {
        Self(Box::new(value), reason)
    }

    /// The place, and the two types.
    pub fn reason(&self) -> &TypingError {
        &self.1
    }

    /// The value.
    pub fn value(&self) -> &T {
        &self.0
    }

    /// Takes the value back.
    pub fn into_value(self) -> T {
        *self.0
    }

    /// Takes the value back, and keeps the reason, which is `Send`, `Sync` and `'static`.
    pub fn into_parts(self) -> (T, TypingError) {
        (*self.0, self.1)
    }
}

impl<T> Display for CastError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.1, f)
    }
}

impl<T> Error for CastError<T> {}

// `unwrap` and `main` print with `Debug`, and the message is what their reader needs.
macro_rules! debug_as_display {
    ($(impl[$($generics:ident)?] $type:ty;)*) => {$(
        impl<$($generics)?> Debug for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display! {
    impl[] InferredType;
    impl[] TypingError;
    impl[T] CastError<T>;
}
