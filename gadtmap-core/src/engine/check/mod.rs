//! The algorithm `adm`: type inference over a borrowed value's essential structure.
//!
//! One walk serves every [`Purpose`]. It unifies each constraint as soon as it arises. This module
//! has the state of a run and its rules; the handlers in `shape` lead it through a value.

mod conflict;
#[cfg(feature = "serde")]
mod coverage;
mod data;
mod findings;
mod interner;
mod kind;
mod results;
mod sharing;
mod trace;
mod typing;

pub use kind::{AnyWalk, OnlyReads, WalkKind};
pub use sharing::MemoKey;

pub(crate) use conflict::Conflict;
#[cfg(feature = "serde")]
pub(crate) use coverage::{Coverage, WitnessCounts};
pub(crate) use findings::{Findings, Purpose};
pub(crate) use sharing::MemoKeyPart;
pub(crate) use trace::{Constructor, Label, Piece, Site, Style, Trace};

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::Debug;

use super::Callees;
use crate::plan::{Plan, Route, Step};
use crate::reflect::{LazyType, TypeHead};
use crate::solve::{Term, Terms};
use data::Deferred;

/// One run of adm over a value that is borrowed for `'v`.
pub struct Check<'v> {
    pub(crate) found: &'v mut Findings,
    pub(crate) plan: &'v mut Plan,
    callees: &'v Callees<'v>,
    /// Those of the callees. Every variable reads them, so they are one step nearer.
    sources: &'v [TypeId],
    takes_slow_path: bool,
    /// Whether the value is dropped before the run ends, as the conversion of a `via` field is.
    is_in_temporary: bool,
    /// The data whose variables were not solved when the walk met it.
    deferred: Vec<Deferred<'v>>,
    /// Where the step or the type is of each pointer that has been seen. Few runs meet one.
    #[expect(clippy::box_collection, reason = "dropping an empty map is not free")]
    shared: Option<Box<BTreeMap<MemoKey, u32>>>,
}

impl<'v> Check<'v> {
    #[inline]
    pub(super) fn new(
        found: &'v mut Findings,
        plan: &'v mut Plan,
        callees: &'v Callees<'v>,
    ) -> Self {
        let takes_slow_path = found.purpose != Purpose::Plan || found.trace().is_some();
        let sources = callees.sources;
        let (deferred, shared) = (Vec::new(), None);
        Self {
            found,
            plan,
            callees,
            sources,
            takes_slow_path,
            is_in_temporary: false,
            deferred,
            shared,
        }
    }

    #[inline]
    pub(crate) fn purpose(&self) -> Purpose {
        self.found.purpose
    }

    #[inline]
    pub(crate) fn terms(&mut self) -> &mut Terms {
        &mut self.found.terms
    }

    /// Whether it has to ask what its purpose wants at each part. A plan tests only this, and not
    /// each thing that the others do: with [`RareState`](findings::RareState) and the marks, that keeps it
    /// ahead of a hand-written map.
    ///
    /// A walk that [only reads](WalkKind::ONLY_READS) does not ask. Its callers test that const first,
    /// so that a debug build does not even make the call.
    #[inline]
    pub(crate) fn takes_slow_path(&self) -> bool {
        self.takes_slow_path
    }

    /// Whether its terms are types, and not functions.
    #[inline]
    pub(crate) fn infers_types(&self) -> bool {
        self.takes_slow_path && matches!(self.purpose(), Purpose::Cast | Purpose::Infer)
    }

    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.found.is_stopped
    }

    /// Ends a run that reads. What is left of the value is passed over.
    pub(crate) fn stop(&mut self) {
        self.found.is_stopped = true;
    }

    /// Walks a container as one constructor. Once the run has stopped, it asks for no more items.
    #[inline]
    pub(crate) fn items<W: WalkKind, I: IntoIterator>(
        &mut self,
        items: I,
        mut walk: impl FnMut(I::Item, &mut Self),
    ) {
        if W::CAN_STOP && self.is_stopped() {
            return;
        }
        self.constructor_with_fields::<W>(Constructor::LIST, "");
        for item in items {
            walk(item, self);
            if W::CAN_STOP && self.is_stopped() {
                return;
            }
        }
    }

    #[inline]
    pub(crate) fn is_traced(&mut self) -> bool {
        self.found.trace().is_some()
    }

    /// Names the constructor that is being visited, and its fields with a space between each two.
    #[inline]
    pub fn constructor_with_fields<W: WalkKind>(
        &mut self,
        name: &'static str,
        labels: &'static str,
    ) {
        if !W::ONLY_READS && self.takes_slow_path() {
            self.record(|trace| trace.constructor(Constructor { name, labels }));
        }
    }

    /// Notes data that adm does not look into.
    #[inline]
    pub(crate) fn incidental(&mut self, value: Option<&dyn Debug>) {
        self.record(|trace| trace.data(value));
    }

    /// Adds a step to the plan, if one is wanted.
    #[inline]
    pub(crate) fn step(&mut self, step: Step) {
        if self.purpose() == Purpose::Plan {
            self.add_step(step);
        }
    }

    /// The same in a run that is known to plan.
    #[inline]
    fn add_step(&mut self, step: Step) {
        self.plan.steps.push(step);
    }

    /// Tells the rebuild whether a part on this route is skipped.
    #[inline]
    pub(crate) fn route(&mut self, route: Route, is_skipped: bool) {
        if route.has_step(self.plan.records_skips) {
            self.step(if is_skipped { Step::Keep } else { Step::Enter });
        } else if route.may_have_step() && is_skipped {
            self.found.has_unrecorded_skip = true;
        }
    }

    /// `head` over `arguments`. The map of identities is the identity.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply(
        &mut self,
        head: &'static TypeHead,
        ty: LazyType,
        arguments: &[Term],
    ) -> Term {
        if arguments.iter().all(|&argument| argument == Term::Id) && !self.infers_types() {
            return Term::Id;
        }
        self.terms().apply(head, ty, arguments)
    }

    /// The term of a leaf of the arrow: `term` itself, unless leaves are read as variables.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn leaf(&mut self, term: Term) -> Term {
        if self.purpose() == Purpose::Solve { self.terms().unknown() } else { term }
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
        let [left, right] = match self.purpose() {
            Purpose::Cast => [left, right].map(|term| self.without_wildcards(term)),
            _ => [left, right],
        };
        self.record(|trace| trace.constraint(left, right));
        let callees = self.callees;
        let is_same =
            |first, second| callees.get(first).identity() == callees.get(second).identity();
        self.terms().unify(left, right, &is_same).map_err(|clash| self.conflict(clash))
    }

    #[cold]
    pub(crate) fn refuse(&mut self, conflict: Conflict) {
        if self.found.conflict.is_none() {
            self.found.conflict = Some(conflict);
            self.record(Trace::blame);
        }
    }

    #[inline]
    pub(crate) fn record(&mut self, event: impl FnOnce(&mut Trace)) {
        if let Some(trace) = self.found.trace() {
            event(trace);
        }
    }

    #[inline(always)]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        self.found.stack.is_near_floor(reserve)
    }

    /// Runs `work` with `reserve` bytes of stack.
    pub(crate) fn with_room(&mut self, reserve: usize, work: &mut dyn FnMut(&mut Self)) {
        if !self.is_near_floor(reserve) {
            return work(self);
        }
        // `work` borrows the whole run, so the stack is handled on a copy.
        let stack = self.found.stack.clone();
        let mut after = None;
        let took_segment = stack.make_room(reserve, &mut || {
            self.found.stack = stack.clone();
            work(self);
            after = Some(self.found.stack.clone());
        });
        self.found.stack = after.filter(|_| !took_segment).unwrap_or(stack);
    }
}
