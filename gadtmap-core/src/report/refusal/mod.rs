//! `Refusal`, which says why an arrow does not fit a value, and where.

mod reason;

pub use reason::Reason;

use alloc::string::String;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use super::notation::{Notation, write_unsolved};
use super::picture::Sketch;
use super::place::Place;
use super::{Form, PathStep};
use crate::engine::Findings;
use crate::solve::Term;
use crate::text::clip;

/// How many characters are shown of the reason, of the arrow and of the form.
const FORM_WIDTH: usize = 300;

/// Says why an arrow does not fit a value, and where. It is a [`MapError`](crate::MapError) without
/// the value.
///
/// It prints like this:
///
/// ```text
/// `Expr::Zero` refuses the arrow: it needs `Id`, and got the function f2
///           at: root > Program.body > [..].1 > Pair.2
///        given: (f1, f2)
///   would pass: (f1, Id)
///         help: pass `Id` there rather than a closure: …
/// ```
///
/// The functions of your arrow are numbered from the left, as `f1`, `f2` and so on.
/// [Errors](manual/errors/index.html) gives the fix for each [`Reason`].
#[derive(Clone)]
pub struct Refusal {
    reason: Reason,
    place: Place,
    /// The arrow that was refused, as the message shows it.
    pub(super) arrow: String,
    form: Form,
    pub(super) sketch: Sketch,
}

impl Refusal {
    /// Makes the refusal from a check that kept a trace and found a conflict. `arrow` is the term
    /// of the user's arrow, and `form` is the form that would pass.
    pub(crate) fn new(arrow: Term, found: &mut Findings, form: Form) -> Self {
        let reason = Reason::new(found.conflict.expect("the same check gives the same answer"));
        let is_ill_typed = matches!(reason, Reason::IllTyped { .. });
        let trace = found.take_trace();
        Self {
            reason,
            place: Place::blamed(&trace),
            arrow: write_unsolved(arrow, Notation::Argument, &mut found.terms),
            form: if is_ill_typed { Form::identity() } else { form },
            sketch: Sketch::new(&trace, &mut found.terms, true),
        }
    }

    /// What the constructor needs from the arrow, and what it got instead.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The name of the constructor that refused the arrow, such as `Add`.
    pub fn constructor(&self) -> &str {
        self.place.constructor
    }

    /// The name of the type whose constructor refused the arrow, such as `Expr`.
    pub fn type_name(&self) -> &str {
        self.place.type_name
    }

    /// The path from the root of the value to the constructor that refused the arrow.
    pub fn path(&self) -> &[PathStep] {
        &self.place.path
    }

    /// The form of an arrow that would have passed.
    ///
    /// It is the most general arrow that fits the value and has the tuples and `lift`s of the
    /// refused arrow. For example, if `(f, g)` is refused because the second half must not change,
    /// this is `(f1, Id)`.
    pub fn mappable(&self) -> &Form {
        &self.form
    }
}

// Equality ignores the sketch, so two refusals that say the same thing are equal even if their
// values differ elsewhere.
impl PartialEq for Refusal {
    fn eq(&self, other: &Self) -> bool {
        (&self.reason, &self.place, &self.arrow, &self.form)
            == (&other.reason, &other.place, &other.arrow, &other.form)
    }
}

impl Eq for Refusal {}

impl Display for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let reason = clip(format_args!("{}", self.reason), FORM_WIDTH);
        write!(
            f,
            "`{}` refuses the arrow: {reason}\n          at: {}",
            self.place.name(),
            self.place
        )?;
        let arrow = clip(format_args!("{}", self.arrow), FORM_WIDTH);
        let form = clip(format_args!("{}", self.form), FORM_WIDTH);
        write!(f, "\n       given: {arrow}\n  would pass: {form}")?;
        if let Reason::NeedsFunc { function } = self.reason {
            write!(f, ", where f{function} is a `Func`")?;
        }
        write!(f, "\n        help: {}", self.reason.fix(self.place.is_func))
    }
}

// `unwrap` prints an error with `Debug`, and so does a `main` that returns one. Whoever reads that
// output needs the message, so `Debug` prints what `Display` does.
impl Debug for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Error for Refusal {}
