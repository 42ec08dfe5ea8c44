//! The results of type inference: the type that `well_typed` finds, and the errors of `well_typed`
//! and `try_cast`.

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
use super::types::{Referent, TypeText};
use crate::engine::{Conflict, Findings};
use crate::solve::Term;
use crate::text::{Paths, clip, told_apart};

/// How many characters of each type an error shows.
const TYPE_WIDTH: usize = 300;

/// The most general type of a value, as [`well_typed`](crate::GadtMap::well_typed) finds it. It
/// prints as a Rust type, with `_` for each part that nothing in the value decides.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let held = Some(A::new((1u8, None::<A>)));
/// assert_eq!(held.well_typed().unwrap(), "Option<(u8, Option<_>)>");
/// ```
///
/// Comparing it with a `&str` compares the printed text. Comparing two `InferredType`s is stricter:
/// two different types are unequal even if they print alike.
#[derive(Clone)]
pub struct InferredType {
    /// The type with short paths, as it prints.
    printed: String,
    /// The type with full paths.
    in_full: String,
    /// For each name in `in_full`, from left to right: the offsets of its start and its end, and
    /// what it refers to.
    names: Vec<((usize, usize), Referent)>,
}

impl InferredType {
    pub(crate) fn new(root: Term, found: &Findings) -> Self {
        let type_text =
            TypeText::new(root, found.terms.argument_count() + SPARE_PARTS, &found.terms);
        let mut end = 0;
        let names = type_text.fragments().filter_map(|(text, referent)| {
            end += text.len();
            Some(((end - text.len(), end), referent?))
        });
        Self {
            names: names.collect(),
            printed: type_text.shortened(&Paths::of(type_text.names())),
            in_full: type_text.in_full(),
        }
    }
}

// One type can be split into names in more than one manner. A sealed type such as `Range<i64>` is a
// single name for some values, and the two names `Range` and `i64` for others. So compare the full
// texts first, and then the referents of the names that cover the same text on both sides.
impl PartialEq for InferredType {
    fn eq(&self, other: &Self) -> bool {
        let agrees = |(place, referent): &(_, Referent)| {
            let theirs = other.names.binary_search_by_key(place, |(place, _)| *place);
            theirs.ok().is_none_or(|at| other.names[at].1 == *referent)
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

/// The error of [`well_typed`](crate::GadtMap::well_typed). It says where a value has one type
/// although another is needed. A failed [`try_cast`](crate::GadtMap::try_cast) gives one as its
/// reason.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let error = vec![A::new(1u8), A::new('x')].well_typed().unwrap_err();
/// assert_eq!((error.expected(), error.found()), ("u8", "char"));
/// ```
///
/// The message stays under 2,000 characters however large the value is.
#[derive(Clone, PartialEq, Eq)]
pub struct TypingError(Box<Mismatch>);

/// The contents of a [`TypingError`], which are boxed to keep a `Result` small.
#[derive(Clone, PartialEq, Eq)]
struct Mismatch {
    place: Place,
    expected: String,
    found: String,
    /// Whether `expected` and `found` are types, which the message puts in backticks. Otherwise
    /// they are descriptions, such as "a finite type".
    are_types: bool,
}

impl TypingError {
    /// Makes the error from a check that kept a trace and found a conflict.
    pub(crate) fn new(findings: &mut Findings) -> Self {
        let place = Place::blamed(&findings.take_trace());
        let [expected, found] = match findings.conflict {
            Some(Conflict::TypesDiffer { expected, found }) => {
                let [left, right] = [expected, found]
                    .map(|at| TypeText::new(Term::Applied(at), TYPE_WIDTH, &findings.terms));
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

    /// The type that is needed at the place of the error.
    pub fn expected(&self) -> &str {
        &self.0.expected
    }

    /// The type that the value has at the place of the error.
    pub fn found(&self) -> &str {
        &self.0.found
    }

    /// The name of the constructor in which the two types disagree.
    pub fn constructor(&self) -> &str {
        self.0.place.constructor
    }

    /// The path from the root of the value to the [`constructor`](Self::constructor) in which the
    /// two types disagree.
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

/// The error of [`try_cast`](crate::GadtMap::try_cast) when the value does not have the requested
/// type. It holds the unchanged value and the reason.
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

    /// Says where the cast failed, which type was needed there, and which was found.
    pub fn reason(&self) -> &TypingError {
        &self.1
    }

    /// Borrows the value that was not cast.
    pub fn value(&self) -> &T {
        &self.0
    }

    /// Takes back the value that was not cast.
    pub fn into_value(self) -> T {
        *self.0
    }

    /// Splits the error into the value and the [`TypingError`].
    ///
    /// A `TypingError` is `Send`, `Sync` and `'static` even if the value is not, so it can be
    /// returned as a `Box<dyn Error + Send + Sync>`.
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

// `unwrap` prints an error with `Debug`, and so does a `main` that returns one. Whoever reads that
// output needs the message, so `Debug` prints what `Display` does.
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
