//! The algorithm `adm`: type inference over a borrowed value's essential structure.
//!
//! One engine serves `try_map`, `mappable` and `explain`. It keeps the paper's specifications and
//! its functions in the same [`Term`]s, since they always have the same shape, and it unifies each
//! constraint as soon as it arises.

mod checker;
mod conflict;
mod declared;
mod held;
mod slot;
mod terms;
mod trace;
mod unify;
mod walker;

pub use checker::{Checker, Checkers};
pub use declared::{Declared, Leaf};
pub use slot::Slot;
pub use terms::Term;
pub use trace::{Constructor, Label, Style};
pub use walker::Walker;

pub(crate) use checker::applied;
pub(crate) use conflict::Conflict;
pub(crate) use held::Datum;
pub(crate) use terms::Terms;
pub(crate) use trace::{Piece, Site, Trace};
pub(crate) use walker::Careful;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Debug;

use crate::arrow::Functions;
use crate::rebuild::Plan;
use crate::shape::{Head, Role, Shape};
use crate::stack::{self, Floor};
use held::Deferred;

/// What a run of the engine is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To accept or refuse an arrow, and plan the rebuild. Parts under `Id` are skipped.
    Plan,
    /// To find the solved form. Every leaf of the arrow is read as a variable.
    Solve,
    /// To test the types of the data in a value's direct positions, and nothing else.
    Conform,
}

/// One run of adm over a value that is borrowed for `'v`.
pub struct Check<'v> {
    purpose: Purpose,
    /// Whether it traces or only conforms. A plan, which must be fast, tests nothing else.
    is_careful: bool,
    floor: Floor,
    functions: &'v Functions<'v>,
    plan: &'v mut Plan,
    deferred: Vec<Deferred<'v>>,
    /// How many of the arrow's functions have been given a term.
    declared: u32,
    pub(crate) terms: Terms,
    trace: Option<Box<Trace>>,
    /// The first conflict. The walk goes on after it, which spares every caller a branch.
    pub(crate) conflict: Option<Conflict>,
}

impl<'v> Check<'v> {
    /// A run that has no arrow's functions to compare with.
    #[inline]
    pub(crate) fn new(purpose: Purpose, plan: &'v mut Plan) -> Self {
        let mut check = Self::planning(&[], plan);
        check.purpose = purpose;
        check.is_careful = purpose == Purpose::Conform;
        check
    }

    #[inline]
    pub(crate) fn planning(functions: &'v Functions<'v>, plan: &'v mut Plan) -> Self {
        Self {
            purpose: Purpose::Plan,
            is_careful: false,
            floor: Floor::new(),
            functions,
            plan,
            deferred: Vec::new(),
            declared: 0,
            terms: Terms::new(),
            trace: None,
            conflict: None,
        }
    }

    pub(crate) fn traced_by(mut self, trace: Option<Trace>) -> Self {
        self.is_careful |= trace.is_some();
        self.trace = trace.map(Box::new);
        self
    }

    pub(crate) fn take_trace(&mut self) -> Trace {
        *self.trace.take().expect("a run that is reported keeps a trace")
    }

    /// Checks `value` in full: the walk, then the data that had to wait for the solution.
    #[inline]
    pub(crate) fn run<X>(&mut self, value: &'v X, checker: impl Checker<X>) {
        checker.check(value, self);
        if !self.deferred.is_empty() {
            self.settle();
        }
        if self.terms.is_cyclic() {
            self.refuse(Conflict::Cyclic);
        }
    }

    /// One call of adm: on `value`, whose parameters have the specifications in `params`.
    #[inline]
    pub(crate) fn call<X: Shape, L: Checkers<X::Params>>(&mut self, value: &'v X, params: L) {
        let is_deep = X::ROLE.recurses() && self.floor.is_near(stack::reserve::<X>());
        if is_deep || self.is_careful && !matches!(X::ROLE, Role::Transparent) {
            self.call_with_care(value, params);
        } else {
            value.walk(params, self);
        }
    }

    #[cold]
    #[inline(never)]
    fn call_with_care<X: Shape, L: Checkers<X::Params>>(&mut self, value: &'v X, params: L) {
        self.traced(
            X::head(),
            |check| applied::<X, L>(params, check),
            |check| {
                check.with_room(stack::reserve::<X>(), |check| {
                    value.walk(params, &mut Careful(check))
                })
            },
        );
    }

    /// Runs `walk`, and records it as a call if there is a trace.
    #[inline]
    pub(crate) fn traced(
        &mut self,
        head: &'static Head,
        specification: impl FnOnce(&mut Self) -> Term,
        walk: impl FnOnce(&mut Self),
    ) {
        if self.trace.is_some() {
            let specification = specification(self);
            self.record(|trace| trace.open(head, specification));
        }
        walk(self);
        self.record(Trace::close);
    }

    #[inline]
    fn with_room<R>(&mut self, reserve: usize, work: impl FnOnce(&mut Self) -> R) -> R {
        if self.floor.is_near(reserve) { self.deeper(reserve, work) } else { work(self) }
    }

    #[cold]
    fn deeper<R>(&mut self, reserve: usize, work: impl FnOnce(&mut Self) -> R) -> R {
        // `work` borrows the whole run, so the floor is handled on a copy.
        let floor = Floor::new();
        let (result, _) = floor.make_room(reserve, || {
            self.floor = floor.clone();
            work(self)
        });
        self.floor = floor;
        result
    }

    /// Notes data that adm does not look into.
    #[inline]
    pub(crate) fn incidental(&mut self, value: Option<&dyn Debug>) {
        self.record(|trace| trace.data(value));
    }

    /// A new variable of the specification: one of the paper's βs.
    pub(crate) fn unknown(&mut self) -> Term {
        self.terms.unknown()
    }

    /// The term of the arrow's next function.
    #[inline]
    pub(crate) fn next_function(&mut self) -> Term {
        let term = Term::Function(self.declared);
        self.declared += 1;
        self.leaf(term)
    }

    /// The term of a leaf of the arrow: `term` itself, unless leaves are read as variables.
    #[inline]
    pub(crate) fn leaf(&mut self, term: Term) -> Term {
        if self.is_solving() { self.unknown() } else { term }
    }

    #[inline]
    pub(crate) fn is_solving(&self) -> bool {
        self.purpose == Purpose::Solve
    }

    /// Adds the constraint ⟨`left`, `right`⟩.
    #[inline]
    pub(crate) fn equate(&mut self, left: Term, right: Term) {
        if left != right
            && let Err(conflict) = self.try_equate(left, right)
        {
            self.refuse(conflict);
        }
    }

    fn try_equate(&mut self, left: Term, right: Term) -> Result<(), Conflict> {
        self.record(|trace| trace.constraint(left, right));
        self.terms.unify(left, right, self.functions)
    }

    #[cold]
    pub(crate) fn refuse(&mut self, conflict: Conflict) {
        if self.conflict.is_none() {
            self.conflict = Some(conflict);
            self.record(Trace::blame);
        }
    }

    #[inline]
    fn record(&mut self, event: impl FnOnce(&mut Trace)) {
        if let Some(trace) = &mut self.trace {
            event(trace);
        }
    }
}
