//! The check: the first pass, which borrows a value and finds out whether an arrow fits it.
//!
//! This is the paper's algorithm `adm`, and it works much like type inference. Each part of the
//! value is visited with a [`Term`], which is the part of the arrow that reaches it. At each
//! constructor, that term must match the constructor's index. For example, `(f, g)` matches the
//! index `(A, B)`, and gives `f` to `A` and `g` to `B`. A lone function `f` does not match the
//! index `i64`, which takes only `Id`. Where the term has the same structure as the index, the
//! match only hands its parts to the variables. Anything else is a constraint, which is unified at
//! once.
//!
//! The nodes of the value that the arrow goes into are its *essential* structure. In the paper's
//! words, each visit to such a node is one *call* of `adm`. The rest of the value is *incidental*
//! data, which the check need not look into.
//!
//! The same code plans a map, reads the items, casts a value and infers its type, according to its
//! [`Purpose`]. This module has the state and the rules. The handlers in `shape` *walk* the value,
//! which means that they lead the check through it.
//!
//! The files that every map uses come first in this list:
//!
//! - This file has [`Check`], with the operations that handlers call.
//! - `findings.rs` starts and finishes a check, and holds what it leaves behind.
//! - `data.rs` checks the data that a variable holds, and adds its step to the plan.
//! - `conflict.rs` has the reasons why a check can fail.
//! - `kind.rs` lets a walk that only reads be compiled without the code for other purposes.
//! - `sharing.rs` and `interner.rs` avoid visiting a shared pointer again.
//! - `results.rs` has the rule for the results of a `Func`.
//! - `typing.rs` has what differs when the terms are types.
//! - `trace.rs` records a check, so that a message can be written from it.
//! - `coverage.rs` records which parts of a deserialised value were checked.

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
pub(crate) use trace::{Constructor, Label, Piece, Style, Trace, TraceSite};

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

/// The state of one check, which is the first pass of a map, over a value that is borrowed for
/// `'v`.
pub struct Check<'v> {
    pub(crate) found: &'v mut Findings,
    pub(crate) plan: &'v mut Plan,
    callees: &'v Callees<'v>,
    /// A copy of `callees.sources`. It is read at every variable, and the copy saves one
    /// indirection.
    sources: &'v [TypeId],
    /// False for the usual check, which only plans a map. True if it has another purpose, or keeps
    /// a trace.
    takes_slow_path: bool,
    /// Whether the value being walked is dropped before the whole check ends, as the converted copy
    /// of a `via` field is.
    is_in_temporary: bool,
    /// The data that was put aside because its term was an unknown when the walk met it.
    deferred: Vec<Deferred<'v>>,
    /// The shared pointers that have been visited. Each maps to the position of its step in the
    /// plan, or when types are inferred, to the position of its type in `RareState::inferred`. Few
    /// checks meet a shared pointer, so the map is made on first use.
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

    /// Whether the handlers must take the slow path, on which they ask at each part what the
    /// purpose and the trace require. It is false only for a check that plans a map and keeps no
    /// trace.
    ///
    /// So an ordinary map tests this one flag, and not each thing that other checks do. That is one
    /// of three shortcuts which make a checked map faster than a hand-written one. The others are
    /// [`RareState`](findings::RareState), and plans that do not record skips.
    ///
    /// A walk that [only reads](WalkKind::ONLY_READS) never needs the slow path. Callers test that
    /// const first, so that a debug build does not even make this call.
    #[inline]
    pub(crate) fn takes_slow_path(&self) -> bool {
        self.takes_slow_path
    }

    /// Whether the terms of this check stand for types, and not for arrows.
    #[inline]
    pub(crate) fn infers_types(&self) -> bool {
        self.takes_slow_path && matches!(self.purpose(), Purpose::Cast | Purpose::Infer)
    }

    /// Whether [`stop`](Self::stop) has been called.
    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.found.is_stopped
    }

    /// Ends a check that reads the items, because a function has failed. The rest of the value is
    /// skipped.
    pub(crate) fn stop(&mut self) {
        self.found.is_stopped = true;
    }

    /// Calls `walk` on each item of a container, which the trace shows as one constructor `[..]`.
    /// Once the check has stopped, it takes no more items from the iterator.
    #[inline]
    pub(crate) fn items<W: WalkKind, I: IntoIterator>(
        &mut self,
        items: I,
        mut walk: impl FnMut(I::Item, &mut Self),
    ) {
        if W::CAN_STOP && self.is_stopped() {
            return;
        }
        self.note_constructor_and_fields::<W>(Constructor::LIST, "");
        for item in items {
            walk(item, self);
            if W::CAN_STOP && self.is_stopped() {
                return;
            }
        }
    }

    /// Whether this check keeps a trace.
    #[inline]
    pub(crate) fn is_traced(&mut self) -> bool {
        self.found.trace().is_some()
    }

    /// Tells the trace, if there is one, which constructor is being visited. `labels` has the names
    /// or positions of its fields, separated by spaces, as in `"start end"`.
    #[inline]
    pub fn note_constructor_and_fields<W: WalkKind>(
        &mut self,
        name: &'static str,
        labels: &'static str,
    ) {
        if !W::ONLY_READS && self.takes_slow_path() {
            self.record(|trace| trace.constructor(Constructor { name, labels }));
        }
    }

    /// Tells the trace, if there is one, that the next field is data which the check does not look
    /// into. `value` is that data, if it can be printed.
    #[inline]
    pub(crate) fn incidental(&mut self, value: Option<&dyn Debug>) {
        self.record(|trace| trace.data(value));
    }

    /// Adds a step to the plan, if the purpose of this check is to plan.
    #[inline]
    pub(crate) fn step(&mut self, step: Step) {
        if self.purpose() == Purpose::Plan {
            self.add_step(step);
        }
    }

    /// Adds a step to the plan. Unlike [`step`](Self::step), this assumes that the purpose is to
    /// plan.
    #[inline]
    fn add_step(&mut self, step: Step) {
        self.plan.steps.push(step);
    }

    /// Tells the rebuild whether the check skips a part on `route`, by adding `Keep` or `Enter` if
    /// the part has a step.
    ///
    /// If the part is skipped and the plan does not record skips, this notes that the check must
    /// start again.
    #[inline]
    pub(crate) fn record_route(&mut self, route: Route, is_skipped: bool) {
        if route.has_step(self.plan.records_skips) {
            self.step(if is_skipped { Step::Keep } else { Step::Enter });
        } else if route.may_have_step() && is_skipped {
            self.found.has_unrecorded_skip = true;
        }
    }

    /// The term for `head` applied to `arguments`, made for the Rust type `ty`. An arrow whose
    /// arguments are all `Id`, such as `(Id, Id)`, is simplified to `Id`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn application(
        &mut self,
        head: &'static TypeHead,
        ty: LazyType,
        arguments: &[Term],
    ) -> Term {
        if arguments.iter().all(|&argument| argument == Term::Id) && !self.infers_types() {
            return Term::Id;
        }
        self.terms().application(head, ty, arguments)
    }

    /// The term for a leaf of the arrow, which is a function or `Id`. That is normally `term`
    /// itself. For [`Purpose::Solve`] it is a new unknown, so that the check finds what the value
    /// allows there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn leaf(&mut self, term: Term) -> Term {
        if self.purpose() == Purpose::Solve { self.terms().specification_unknown() } else { term }
    }

    /// Adds the constraint that `left` and `right` are equal. If they cannot be, it records a
    /// conflict.
    #[inline]
    pub(crate) fn equate(&mut self, left: Term, right: Term) {
        if left != right
            && let Err(conflict) = self.try_equate(left, right)
        {
            self.refuse(conflict);
        }
    }

    /// Like [`equate`](Self::equate), but returns the conflict and does not record it.
    fn try_equate(&mut self, left: Term, right: Term) -> Result<(), Conflict> {
        let [left, right] = match self.purpose() {
            Purpose::Cast => [left, right].map(|term| self.without_wildcards(term)),
            _ => [left, right],
        };
        self.record(|trace| trace.constraint(left, right));
        let callees = self.callees;
        let is_same =
            |first, second| callees.get(first).identity() == callees.get(second).identity();
        self.terms().unify(left, right, &is_same).map_err(|clash| self.conflict_of(clash))
    }

    /// Records `conflict`, unless an earlier one has been recorded. The walk goes on either way.
    #[cold]
    pub(crate) fn refuse(&mut self, conflict: Conflict) {
        if self.found.conflict.is_none() {
            self.found.conflict = Some(conflict);
            self.record(Trace::note_conflict);
        }
    }

    /// Calls `event` on the trace, if this check keeps one.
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

    /// Runs `work` with `reserve` bytes of stack, on a new segment if necessary.
    pub(crate) fn with_room(&mut self, reserve: usize, work: &mut dyn FnMut(&mut Self)) {
        if !self.is_near_floor(reserve) {
            return work(self);
        }
        // `work` borrows the whole check mutably, so `make_room` is called on a copy of the stack's
        // state.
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
