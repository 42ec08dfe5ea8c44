//! Why an arrow does not fit a value, and where.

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

/// How many characters of the arrow, and of the form, are shown.
const FORM_WIDTH: usize = 300;

/// Why an arrow does not fit a value. It is a [`MapError`](crate::MapError) without the value.
#[derive(Clone)]
pub struct Refusal {
    reason: Reason,
    place: Place,
    pub(super) arrow: String,
    form: Form,
    pub(super) sketch: Sketch,
}

impl Refusal {
    /// Reads a run that kept a trace and found a conflict. `arrow` is the term that it started
    /// from.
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

    /// What the constructor needs, and what it got.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The name of the constructor that refused.
    pub fn constructor(&self) -> &str {
        self.place.constructor
    }

    /// The name of its type.
    pub fn type_name(&self) -> &str {
        self.place.type_name
    }

    /// The way to it from the root of the value.
    pub fn path(&self) -> &[PathStep] {
        &self.place.path
    }

    /// The form that would pass: the refused arrow's own shape, solved with its leaves as
    /// variables.
    pub fn mappable(&self) -> &Form {
        &self.form
    }
}

// Two refusals that say the same are equal, whatever else their values hold.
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
        write!(f, "\n        help: {}", self.reason.mend(self.place.is_func))
    }
}

// `unwrap` and `main` print with `Debug`, and the message is what their reader needs.
impl Debug for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Error for Refusal {}
