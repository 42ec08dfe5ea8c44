//! What the inference of types tells the user: a type, or two that differ.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};
use core::hash::{Hash, Hasher};

use super::PathStep;
use super::form::SPARE_PARTS;
use super::place::Place;
use super::types::{Named, Written};
use crate::engine::{Conflict, Findings};
use crate::solve::Term;
use crate::text::{Paths, clip, told_apart};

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
///
/// Two of them are equal if they are the same type, and not merely if they print alike. A `&str`
/// is compared with what is printed.
#[derive(Clone)]
pub struct InferredType {
    printed: String,
    /// The same with full paths.
    in_full: String,
    /// What each name in that stands for, after where it starts and ends. They are in order.
    names: Vec<((usize, usize), Named)>,
}

impl InferredType {
    pub(crate) fn new(root: Term, found: &Findings) -> Self {
        let written = Written::new(root, found.terms.argument_count() + SPARE_PARTS, &found.terms);
        let mut end = 0;
        let names = written.pieces().filter_map(|(text, named)| {
            end += text.len();
            Some(((end - text.len(), end), named?))
        });
        Self {
            names: names.collect(),
            printed: written.shortened(&Paths::of(written.names())),
            in_full: written.in_full(),
        }
    }
}

// A type that is held whole, such as `Range<i64>`, is one name in some values and two in others.
// So the texts are compared, and then the names that both have.
impl PartialEq for InferredType {
    fn eq(&self, other: &Self) -> bool {
        let agrees = |(place, named): &(_, Named)| {
            let theirs = other.names.binary_search_by_key(place, |(place, _)| *place);
            theirs.ok().is_none_or(|at| other.names[at].1 == *named)
        };
        self.in_full == other.in_full && self.names.iter().all(agrees)
    }
}

impl Eq for InferredType {}

impl Hash for InferredType {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.in_full.hash(state);
    }
}

impl PartialEq<&str> for InferredType {
    fn eq(&self, text: &&str) -> bool {
        self.printed == *text
    }
}

impl Display for InferredType {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.printed)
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
    pub(crate) fn new(findings: &mut Findings) -> Self {
        let place = Place::blamed(&findings.take_trace());
        let [expected, found] = match findings.conflict {
            Some(Conflict::TypesDiffer { expected, found }) => {
                let [left, right] = [expected, found]
                    .map(|at| Written::new(Term::Applied(at), TYPE_WIDTH, &findings.terms));
                let paths = Paths::of(left.names().chain(right.names()));
                let short = [&left, &right]
                    .map(|it| clip(format_args!("{}", it.shortened(&paths)), TYPE_WIDTH));
                told_apart(short, left.in_full() == right.in_full())
            }
            Some(Conflict::Sealed { name }) => {
                ["a type with no variable".into(), format!("one in `{name}`")]
            }
            _ => ["a finite type".into(), "a type that contains itself".into()],
        };
        let are_types = matches!(findings.conflict, Some(Conflict::TypesDiffer { .. }));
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
