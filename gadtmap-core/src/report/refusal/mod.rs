//! Why an arrow does not fit a value, and where.

mod reason;

pub use reason::Reason;

use alloc::string::String;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};
use core::iter::successors;

use super::notation::{Notation, write_unsolved};
use super::picture::Sketch;
use super::{Form, clip};
use crate::check::{Check, Label, Site, Term};

/// How many steps are shown at each end of a long path.
const STEPS_SHOWN: usize = 5;
/// How many characters of a step, and of the constructor's name, are shown.
const NAME_WIDTH: usize = 60;
/// How many characters of the arrow, and of the form, are shown.
const FORM_WIDTH: usize = 300;

/// Why an arrow does not fit a value. It is a [`MapError`](crate::MapError) without the value.
#[derive(Clone, PartialEq, Eq)]
pub struct Refusal {
    reason: Reason,
    type_name: &'static str,
    constructor: &'static str,
    path: Vec<PathStep>,
    pub(super) arrow: String,
    form: Form,
    pub(super) sketch: Sketch,
}

/// A step from a constructor into one of its fields. It prints as `Pair.1` or `If.then`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PathStep {
    constructor: &'static str,
    label: Label,
}

impl Refusal {
    /// Reads a run that kept a trace and found a conflict. `arrow` is the term that it started
    /// from.
    pub(crate) fn new(arrow: Term, check: &mut Check<'_>, form: Form) -> Self {
        let conflict = check.conflict.expect("the same check gives the same answer");
        let trace = check.take_trace();
        // A cycle is found after the walk, and belongs to the whole value.
        let blamed = &trace.nodes[trace.blamed.unwrap_or(0)];
        let parent = |site: &Site| site.node.map(|node| &trace.nodes[node]);
        let mut path: Vec<PathStep> = successors(Some(blamed), |node| parent(&node.site))
            .filter_map(|node| {
                let constructor = parent(&node.site)?.constructor.name;
                let label = node.site.label;
                Some(PathStep { constructor, label })
            })
            .collect();
        path.reverse();

        let reason = Reason::new(conflict);
        let is_ill_typed = matches!(reason, Reason::IllTyped { .. });
        Self {
            reason,
            type_name: blamed.head.name(),
            constructor: blamed.constructor.name,
            path,
            arrow: write_unsolved(arrow, Notation::Argument, &mut check.terms),
            form: if is_ill_typed { Form::identity() } else { form },
            sketch: Sketch::new(&trace, &mut check.terms, true),
        }
    }

    /// What the constructor needs, and what it got.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The name of the constructor that refused.
    pub fn constructor(&self) -> &str {
        self.constructor
    }

    /// The name of its type.
    pub fn type_name(&self) -> &str {
        self.type_name
    }

    /// The way to it from the root of the value.
    pub fn path(&self) -> &[PathStep] {
        &self.path
    }

    /// The form that would pass: the refused arrow's own shape, solved with its leaves as
    /// variables.
    pub fn mappable(&self) -> &Form {
        &self.form
    }

    fn write_path(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let left_out = self.path.len().saturating_sub(2 * STEPS_SHOWN);
        let (start, rest) = self.path.split_at(self.path.len().min(STEPS_SHOWN));
        let write_steps = |f: &mut Formatter<'_>, steps: &[PathStep]| {
            let mut steps = steps.iter().map(|step| clip(format_args!("{step}"), NAME_WIDTH));
            steps.try_for_each(|step| write!(f, " > {step}"))
        };
        f.write_str("root")?;
        write_steps(f, start)?;
        if left_out > 0 {
            write!(f, " > … {left_out} more …")?;
        }
        write_steps(f, &rest[left_out..])
    }
}

impl Display for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (type_name, constructor) = (self.type_name, self.constructor);
        let name = if constructor == type_name || constructor.contains("..") {
            clip(format_args!("{type_name}"), NAME_WIDTH)
        } else {
            clip(format_args!("{type_name}::{constructor}"), NAME_WIDTH)
        };
        let reason = clip(format_args!("{}", self.reason), FORM_WIDTH);
        write!(f, "`{name}` refuses the arrow: {reason}\n          at: ")?;
        self.write_path(f)?;
        let arrow = clip(format_args!("{}", self.arrow), FORM_WIDTH);
        let form = clip(format_args!("{}", self.form), FORM_WIDTH);
        write!(f, "\n       given: {arrow}\n  would pass: {form}")?;
        write!(f, "\n        help: {}", self.reason.mend())
    }
}

// `unwrap` and `main` print with `Debug`, and the message is what their reader needs.
impl Debug for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Error for Refusal {}

impl PathStep {
    /// The name of the constructor: `(..)` for a tuple, and `[..]` for a collection.
    pub fn constructor(&self) -> &str {
        self.constructor
    }

    /// The name of the field, if it has one.
    pub fn field(&self) -> Option<&str> {
        match self.label {
            Label::Named(name) => Some(name),
            Label::At(_) => None,
        }
    }

    /// The position of the field or item, if it has no name.
    pub fn position(&self) -> Option<usize> {
        match self.label {
            Label::Named(_) => None,
            Label::At(position) => Some(position),
        }
    }
}

impl Display for PathStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.constructor, self.label)
    }
}

impl Debug for PathStep {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
