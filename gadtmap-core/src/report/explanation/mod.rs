//! A run of adm, as data.

mod display;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::notation::{Notation, write_unsolved};
use super::picture::Sketch;
use super::{Form, Outline, Reason};
use crate::engine::Findings;
use crate::solve::Term;

/// A run of adm on one value.
///
/// It prints as the value with its essential structure set apart, a table of the calls, and the
/// solved form. A long one is cut, and says by how much; the methods give everything.
///
/// ```
/// use gadtmap::GadtMap;
///
/// let run = Some((1, 2)).explain();
/// assert_eq!(run.shape().to_string(), "Some(_)");
/// assert_eq!(run.calls()[0].specification(), "Option<β1>");
/// println!("{run}");
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    form: Form,
    outline: Outline,
    calls: Vec<Call>,
    constraints: Vec<Constraint>,
    fault: Option<Reason>,
    colour: Option<bool>,
    pub(super) sketch: Sketch,
}

/// One call of adm: on a constructor, with a specification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    constructor: &'static str,
    specification: String,
    depth: usize,
}

/// Two functions that must be equal. It prints as `left = right`.
///
/// `g1` is the function over `β1` of the specification, and `h1` that over a constructor's `γ1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    left: String,
    right: String,
    call: Option<usize>,
}

impl Explanation {
    /// Reads a finished run that kept a trace.
    pub(crate) fn new(root: Term, found: &mut Findings) -> Self {
        let form = Form::solved(root, found);
        let trace = found.take_trace();
        let terms = &mut found.terms;

        let mut calls: Vec<Call> = Vec::new();
        let mut call_at_node: Vec<Option<usize>> = Vec::with_capacity(trace.nodes.len());
        for node in &trace.nodes {
            call_at_node.push(node.is_call.then_some(calls.len()));
            if node.is_call {
                let caller = node.site.node.and_then(|parent| call_at_node[parent]);
                calls.push(Call {
                    constructor: node.constructor.name,
                    specification: write_unsolved(node.specification, Notation::Type, terms),
                    depth: caller.map_or(0, |caller| calls[caller].depth + 1),
                });
            }
        }
        let constraints = trace.equations.iter().map(|equation| Constraint {
            left: write_unsolved(equation.left, Notation::Arrow, terms),
            right: write_unsolved(equation.right, Notation::Arrow, terms),
            call: equation.node.and_then(|node| call_at_node[node]),
        });

        Self {
            form,
            constraints: constraints.collect(),
            calls,
            sketch: Sketch::new(&trace, terms, found.conflict.is_some()),
            outline: Outline(trace.pieces),
            fault: found.conflict.map(Reason::new),
            colour: None,
        }
    }

    /// The solved form.
    pub fn mappable(&self) -> &Form {
        &self.form
    }

    /// The value's essential structure.
    pub fn shape(&self) -> &Outline {
        &self.outline
    }

    /// The calls, each before those that it makes.
    pub fn calls(&self) -> &[Call] {
        &self.calls
    }

    /// The constraints, in the order in which they arose. Those that only rename a function are
    /// left out.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// What is wrong with the value, if the run found it to be ill-typed.
    pub fn fault(&self) -> Option<&Reason> {
        self.fault.as_ref()
    }

    /// Prints with or without colour.
    ///
    /// By default there is colour if standard output is a terminal and `NO_COLOR` is not set.
    #[must_use]
    pub fn with_colour(self, colour: bool) -> Self {
        let colour = Some(colour);
        Self { colour, ..self }
    }
}

impl Call {
    /// The name of the constructor: `(..)` for a tuple, and `[..]` for a collection.
    pub fn constructor(&self) -> &str {
        self.constructor
    }

    /// The specification, as a type with `_` for its closed parts: `Seq<(γ1, _)>`.
    pub fn specification(&self) -> &str {
        &self.specification
    }

    /// How many calls it is below the first.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl Constraint {
    /// The function that the constructor's index asks for.
    pub fn left(&self) -> &str {
        &self.left
    }

    /// The function that it must equal.
    pub fn right(&self) -> &str {
        &self.right
    }

    /// The position in [`Explanation::calls`] of the call that gave it, or `None` if it came from
    /// data that the paper does not visit.
    pub fn call(&self) -> Option<usize> {
        self.call
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.left, self.right)
    }
}
