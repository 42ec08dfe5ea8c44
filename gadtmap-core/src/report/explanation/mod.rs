//! `Explanation`, which records each call and each constraint of the paper's algorithm, `adm`.
//!
//! This file builds it from a trace, and `display.rs` prints it.

mod display;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::notation::{Notation, write_unsolved};
use super::picture::Sketch;
use super::{Form, Outline, Reason};
use crate::engine::Findings;
use crate::solve::Term;

/// Shows how gadtmap works out which arrows fit a value. [`explain`](crate::GadtMap::explain)
/// returns one.
///
/// ```
/// use gadtmap::GadtMap;
///
/// let explanation = Some((1, 2)).explain();
/// assert_eq!(explanation.shape().to_string(), "Some(_)");
/// assert_eq!(explanation.calls()[0].specification(), "Option<β1>");
/// println!("{explanation}");
/// ```
///
/// It prints in three parts. The first is the value, with `‹ ›` around the data that makes no
/// difference to the answer. The second is a table with a row for each [`Call`] of the algorithm.
/// The last is the answer, which is a [`Form`]. [The algorithm](manual/algorithm/index.html)
/// explains the notation.
///
/// A long explanation is cut short when it is printed, and says what was left out. The methods
/// return everything.
#[derive(Clone, Debug)]
pub struct Explanation {
    form: Form,
    outline: Outline,
    calls: Vec<Call>,
    constraints: Vec<Constraint>,
    fault: Option<Reason>,
    /// The choice made with `with_colour`. If it is `None`, the terminal decides.
    colour: Option<bool>,
    pub(super) sketch: Sketch,
}

/// One step of an [`Explanation`], in which the algorithm visits one constructor of the value.
///
/// The algorithm is recursive, and each visit is one call of it. A call matches the constructor's
/// [index](manual/glossary/index.html#index) against a [specification](Self::specification), which
/// may give some [`Constraint`]s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    constructor: &'static str,
    specification: String,
    depth: usize,
}

/// An equation between two arrows in an [`Explanation`]. An arrow fits the value only if the
/// equation holds.
///
/// It prints as `left = right`. For example, `(h1, h2) = g1` says that the arrow `g1` must be a
/// pair of arrows. `g1` is the arrow that maps `β1` in a [specification](Call::specification), and
/// `h1` is the arrow that maps `γ1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    left: String,
    right: String,
    call: Option<usize>,
}

impl Explanation {
    /// Makes the explanation from a finished check that kept a trace. `root` is the term of the
    /// whole value's arrow.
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

    /// The most general arrow that fits the value. It is the solution of the
    /// [`constraints`](Self::constraints).
    pub fn mappable(&self) -> &Form {
        &self.form
    }

    /// The part of the value that decides which arrows fit it. The paper calls this the value's
    /// essential structure.
    pub fn shape(&self) -> &Outline {
        &self.outline
    }

    /// The calls of the algorithm, in the order in which they start. So each call comes before the
    /// calls on its fields.
    pub fn calls(&self) -> &[Call] {
        &self.calls
    }

    /// The constraints, in the order in which they arose. The paper also has constraints that only
    /// give a function a new name, and these are left out.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// What is wrong with the value, if the algorithm found it to be ill-typed.
    pub fn fault(&self) -> Option<&Reason> {
        self.fault.as_ref()
    }

    /// Chooses whether the explanation is printed in colour.
    ///
    /// By default there is colour if standard output is a terminal and `NO_COLOR` is not set.
    #[must_use]
    pub fn with_colour(self, colour: bool) -> Self {
        let colour = Some(colour);
        Self { colour, ..self }
    }
}

impl Call {
    /// The name of the constructor that is visited. It is `(..)` for a tuple, and `[..]` for a
    /// collection.
    pub fn constructor(&self) -> &str {
        self.constructor
    }

    /// The type at which the constructor is visited, written to show where functions act, as in
    /// `Seq<(γ1, _)>`.
    ///
    /// `β1`, `β2` and so on are the parts of the whole value's type that functions map. `γ1`, `γ2`
    /// and so on stand for the [variables](manual/glossary/index.html#variable) of constructors
    /// that were visited earlier. `_` is a [closed type](manual/glossary/index.html#closed-type),
    /// which no function changes.
    pub fn specification(&self) -> &str {
        &self.specification
    }

    /// How deeply this call is nested in other calls. The call on the root of the value has depth
    /// 0.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl Constraint {
    /// The left side of the equation: the arrow that the constructor's index asks for.
    pub fn left(&self) -> &str {
        &self.left
    }

    /// The right side of the equation: the arrow that must equal [`left`](Self::left).
    pub fn right(&self) -> &str {
        &self.right
    }

    /// The position in [`Explanation::calls`] of the call that gave this constraint.
    ///
    /// It is `None` if the constraint came from data that gadtmap checks although the paper's
    /// algorithm makes no call on it.
    pub fn call(&self) -> Option<usize> {
        self.call
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.left, self.right)
    }
}
