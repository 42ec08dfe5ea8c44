//! What a run is for, and what it leaves behind.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::any::{Any, TypeId};

use smallvec::SmallVec;

use super::interner::TermInterner;
use super::{Check, Conflict, Trace};
use crate::engine::{Callees, FieldMap, TypedMap};
use crate::plan::Plan;
use crate::solve::{Term, Terms};
use crate::stack::Stack;

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To accept or refuse an arrow, and plan the rebuild.
    Plan,
    /// To find the solved form. Every leaf of the arrow is read as a variable.
    Solve,
    /// To show each item to its function.
    Read,
    /// To test whether the value can be had at another type. `Id` is then a wildcard.
    Cast,
    /// To infer the value's type, from every part of it.
    Infer,
}

/// The part of a run that does not borrow the value.
pub(crate) struct Findings {
    pub(crate) purpose: Purpose,
    /// Whether a function that reads has failed, so that nothing more is visited.
    pub(super) is_stopped: bool,
    pub(in crate::engine) stack: Stack,
    pub(crate) terms: Terms,
    /// Whether it has skipped a part that the plan has no mark for, so that it must start again.
    pub(super) has_unrecorded_skip: bool,
    /// The function that is known for each of some applications, in their order.
    pub(super) typed_maps: SmallVec<[(u32, TypedMap); 4]>,
    /// Whether it may pass over shared parts that only hidden variables reach.
    pub(in crate::engine) may_skip_hidden: bool,
    /// Whether a closed index takes any arrow. That is so in `fmap` and its kin if no type changes,
    /// since the witness then stays true. They meet one only through a parameter's default.
    pub(crate) ignores_closed_indices: bool,
    pub(in crate::engine) rare: Option<Box<RareState>>,
    /// The first conflict. The walk goes on after it, which spares every caller a branch.
    pub(crate) conflict: Option<Conflict>,
}

/// What few runs need. It is kept apart, so that the others are cheap to start.
#[derive(Default)]
pub(in crate::engine) struct RareState {
    trace: Option<Trace>,
    /// The term of each `Func`'s result, and its place in the trace.
    pub(super) results: Vec<(Term, u32)>,
    /// The hidden variables of the parts that were passed over.
    pub(super) skipped_hidden: Vec<Term>,
    /// An owner of each shared pointer that a read has met in a temporary. A node comes before its
    /// parts, so dropping them in this order does not recurse.
    pub(super) owners: Vec<Box<dyn Any>>,
    /// The type that each shared pointer was found to have.
    pub(super) inferred: Vec<Term>,
    /// The parts of those types that have no variable.
    pub(super) ground: BTreeSet<Term>,
    /// The terms of the handlers of the parts that the rebuild plans itself.
    pub(in crate::engine) saved: Vec<Term>,
    /// Whether the check is over, and the rebuild is planning such a part.
    pub(in crate::engine) is_replanning: bool,
    /// In the inference of types, a map for each type held whole that a field has mentioned.
    pub(super) sealed_maps: Vec<FieldMap>,
    /// One term for all that are equal.
    pub(super) interner: TermInterner,
    /// The term of each variable in a specification, if the run reads one.
    pub(super) letters: Option<Vec<(TypeId, Term)>>,
    /// What it has seen of a value that serde has read.
    #[cfg(feature = "serde")]
    pub(super) coverage: Option<super::Coverage>,
}

impl Findings {
    #[inline]
    pub(crate) fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            is_stopped: false,
            stack: Stack::new(),
            terms: Terms::new(),
            has_unrecorded_skip: false,
            typed_maps: SmallVec::new(),
            may_skip_hidden: matches!(purpose, Purpose::Plan | Purpose::Solve | Purpose::Read),
            ignores_closed_indices: false,
            rare: None,
            conflict: None,
        }
    }

    pub(crate) fn traced(purpose: Purpose, trace: Trace) -> Self {
        let rare = Some(Box::new(RareState { trace: Some(trace), ..RareState::default() }));
        Self { rare, ..Self::new(purpose) }
    }

    /// Checks a value in full. `walk` leads the way, and returns the term of the whole.
    #[inline]
    pub(crate) fn check<X: ?Sized>(
        &mut self,
        value: &X,
        callees: &Callees<'_>,
        walk: impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
    ) -> Term {
        self.plan(&mut Plan::recording_skips(), value, callees, walk)
    }

    /// The same, and leaves the steps in `plan`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plan<X: ?Sized>(
        &mut self,
        plan: &mut Plan,
        value: &X,
        callees: &Callees<'_>,
        walk: impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
    ) -> Term {
        match self.attempt(plan, value, callees, &walk) {
            Some(root) => root,
            None => self.retry(plan, value, callees, &walk),
        }
    }

    /// `None` if it took a shortcut that turned out wrong: a plan with no marks, or a hope.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt<X: ?Sized>(
        &mut self,
        plan: &mut Plan,
        value: &X,
        callees: &Callees<'_>,
        walk: &impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
    ) -> Option<Term> {
        let mut check = Check::new(self, plan, callees);
        let root = walk(value, &mut check);
        check.finish(root).then_some(root)
    }

    /// It stands apart, since a loop would keep the optimiser from the first attempt's constants.
    #[cold]
    #[inline(never)]
    fn retry<X: ?Sized>(
        &mut self,
        plan: &mut Plan,
        value: &X,
        callees: &Callees<'_>,
        walk: &impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
    ) -> Term {
        loop {
            self.start_again();
            *plan = Plan::recording_skips();
            if let Some(root) = self.attempt(plan, value, callees, walk) {
                return root;
            }
        }
    }

    /// Makes terms for a type, with no value.
    pub(super) fn describe<R>(&mut self, describe: impl FnOnce(&mut Check<'_>) -> R) -> R {
        describe(&mut Check::new(self, &mut Plan::recording_skips(), Callees::NONE))
    }

    /// The next attempt has marks. If it had them already, it was a hope that failed.
    fn start_again(&mut self) {
        let may_skip_hidden = self.may_skip_hidden && self.has_unrecorded_skip;
        let ignores_closed_indices = self.ignores_closed_indices;
        *self = match self.trace().map(|trace| trace.emptied()) {
            Some(trace) => Self::traced(self.purpose, trace),
            None => Self::new(self.purpose),
        };
        (self.may_skip_hidden, self.ignores_closed_indices) =
            (may_skip_hidden, ignores_closed_indices);
    }

    pub(in crate::engine) fn rare(&mut self) -> &mut RareState {
        self.rare.get_or_insert_default()
    }

    #[inline]
    pub(super) fn trace(&mut self) -> Option<&mut Trace> {
        self.rare.as_mut()?.trace.as_mut()
    }

    pub(crate) fn take_trace(&mut self) -> Trace {
        self.rare().trace.take().expect("a run that is reported keeps a trace")
    }

    /// The term that the results of a `Func` go through.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    pub(crate) fn result(&self, number: u32) -> Term {
        self.rare.as_ref().map_or(Term::Id, |rare| rare.results[number as usize].0)
    }

    /// The function that maps data of this application's type as it is, with its number.
    #[inline]
    pub(crate) fn typed_map(&self, application: u32) -> Option<(u32, TypedMap)> {
        let position = self.typed_maps.binary_search_by_key(&application, |&(it, _)| it).ok()?;
        Some((position as u32, self.typed_maps[position].1))
    }

    /// The map of a field's type that is known for this application.
    pub(crate) fn field_map(&self, application: u32) -> Option<FieldMap> {
        match self.typed_map(application)? {
            (_, TypedMap::Field(map)) => Some(map),
            (_, TypedMap::Lift(_)) => None,
        }
    }

    /// Whether data that is held whole gets another Rust type from this application.
    pub(crate) fn converts_sealed(&self, application: u32) -> bool {
        let target = || self.terms.ty(application).id;
        self.field_map(application).is_some_and(|map| map.source()().id != target())
    }

    pub(crate) fn typed_map_at(&self, number: u32) -> TypedMap {
        self.typed_maps[number as usize].1
    }
}

impl Check<'_> {
    /// Checks what had to wait for the solution. Says whether the answer stands.
    #[inline]
    fn finish(&mut self, root: Term) -> bool {
        if !self.deferred.is_empty() || self.found.rare.is_some() {
            self.settle_data(Self::pin_results);
            self.require_kept_results();
        }
        if self.terms().is_cyclic() {
            self.refuse(Conflict::Cyclic);
        }
        self.found.conflict.is_some()
            || !self.found.has_unrecorded_skip
                && (self.found.rare.is_none() || self.hidden_skips_were_safe(root))
    }
}
