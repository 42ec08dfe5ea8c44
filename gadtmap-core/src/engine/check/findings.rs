//! Starts and finishes a check, and holds what it leaves behind.
//!
//! A check takes two shortcuts, each on an assumption that it can test only at the end:
//!
//! - It may use a plan that does not record skips, assuming that no part will be skipped.
//! - It may skip a field such as `Arc<Expr<B>>` if no index mentions `B`, assuming that no
//!   constraint will tie `B` to a function of the arrow. Without this shortcut, the check would
//!   visit a shared `Arc` once for each path to it, because each visit has a new unknown for `B`.
//!
//! If an assumption turns out to be false, [`Findings::check_and_plan`] starts again without that
//! shortcut.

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

/// What a check is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// To accept or refuse an arrow, and to plan the rebuild, as for `try_map`.
    Plan,
    /// To find the solved form, which is the most general arrow that fits the value, as for
    /// `mappable`. Every leaf of the arrow is treated as an unknown.
    Solve,
    /// To call a function on each item and build nothing, as for `for_each_ref`.
    Read,
    /// To test whether the value can be converted to another type, as for `try_cast`. The terms are
    /// types, and `Id` is a wildcard that fits any type.
    Cast,
    /// To infer the value's type from every part of it, as for `well_typed`. The terms are types.
    Infer,
}

/// The part of a check's state that does not borrow the value, such as its solved terms and its
/// conflict. It outlives the [`Check`], so that the rebuild and the reports can use it.
pub(crate) struct Findings {
    pub(crate) purpose: Purpose,
    /// Whether a function that reads the items has failed, so that nothing more is visited.
    pub(super) is_stopped: bool,
    pub(in crate::engine) stack: Stack,
    pub(crate) terms: Terms,
    /// Whether the check has skipped a part although the plan does not record skips. It must then
    /// start again.
    pub(super) has_unrecorded_skip: bool,
    /// The typed maps that have been offered, each with the number of its application. They are
    /// sorted by that number.
    pub(super) typed_maps: SmallVec<[(u32, TypedMap); 4]>,
    /// Whether the check may skip a shared part that only hidden variables reach.
    pub(in crate::engine) may_skip_hidden: bool,
    /// Whether a closed index, such as `i64`, accepts any arrow, and not only `Id`.
    ///
    /// This is set by methods that cannot refuse, such as `fmap`, `fmap_mut` and `for_each_ref`, if
    /// no type changes. The witness then stays true. Those methods can meet a closed index only
    /// through the default of a type parameter.
    pub(crate) ignores_closed_indices: bool,
    /// The state that few checks need. It is allocated on first use.
    pub(in crate::engine) rare: Option<Box<RareState>>,
    /// The first conflict, if there has been one. The walk goes on after a conflict, so that no
    /// handler needs a branch to test for it.
    pub(crate) conflict: Option<Conflict>,
}

/// The state that few checks need. It is boxed apart from [`Findings`], so that the other checks
/// are cheap to start.
#[derive(Default)]
pub(in crate::engine) struct RareState {
    /// The record of the check, if a message is to be written from it.
    trace: Option<Trace>,
    /// For each `Func` that was met, the term of its result and the number of its saved site in the
    /// trace.
    pub(super) results: Vec<(Term, u32)>,
    /// The hidden variables that reach the shared parts which were skipped.
    pub(super) skipped_hidden: Vec<Term>,
    /// A clone of each shared pointer that a reading check has met inside a temporary, which keeps
    /// its address from being used again. A node comes before its parts, so dropping the list in
    /// order does not recurse.
    pub(super) owners: Vec<Box<dyn Any>>,
    /// The types that shared pointers were inferred to have.
    pub(super) inferred: Vec<Term>,
    /// The parts of the `inferred` types that have no unknown in them, and so need not be copied.
    pub(super) ground: BTreeSet<Term>,
    /// The terms in the handlers of the `via` fields, which the rebuild needs in order to plan
    /// those fields.
    pub(in crate::engine) saved: Vec<Term>,
    /// Whether the first check is over, and the rebuild has begun to plan `via` fields.
    pub(in crate::engine) is_replanning: bool,
    /// When types are inferred, the typed map for each sealed type that a field has named.
    pub(super) sealed_maps: Vec<FieldMap>,
    /// Picks one term to stand for all the terms that are equal to it.
    pub(super) interner: TermInterner,
    /// While a type is being read as a specification, the unknown for each variable in it, such as
    /// `A`.
    pub(super) letters: Option<Vec<(TypeId, Term)>>,
    /// How much the check has seen of a value that serde has read.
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

    /// Empty findings for a check that records its work in `trace`.
    pub(crate) fn traced(purpose: Purpose, trace: Trace) -> Self {
        let rare = Some(Box::new(RareState { trace: Some(trace), ..RareState::default() }));
        Self { rare, ..Self::new(purpose) }
    }

    /// Runs a whole check of `value`, and discards the plan. Any conflict is left in `self`.
    ///
    /// `walk` leads the check through the value, and returns the term of the whole value, which
    /// this returns in turn. It is called again if the check has to start again.
    #[inline]
    pub(crate) fn check<X: ?Sized>(
        &mut self,
        value: &X,
        callees: &Callees<'_>,
        walk: impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
    ) -> Term {
        self.check_and_plan(&mut Plan::recording_skips(), value, callees, walk)
    }

    /// Like [`check`](Self::check), but also leaves the steps in `plan`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check_and_plan<X: ?Sized>(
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

    /// Walks the value once, and returns its term.
    ///
    /// It returns `None` if a shortcut turned out to be wrong. Either a part was skipped although
    /// the plan does not record skips, or the arrow reaches a shared part that was skipped as
    /// hidden.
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
        check.conclude(root).then_some(root)
    }

    /// Repeats the check with fewer shortcuts until an attempt succeeds.
    ///
    /// The first attempt is not part of this loop, because inside a loop the optimiser could not
    /// treat its initial state as constants.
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

    /// Calls `describe` with a check that has no value and no arrow, so that it can make the terms
    /// of a type.
    pub(super) fn describe<R>(&mut self, describe: impl FnOnce(&mut Check<'_>) -> R) -> R {
        describe(&mut Check::new(self, &mut Plan::recording_skips(), Callees::NONE))
    }

    /// Clears the findings for another attempt, whose plan will record skips.
    ///
    /// If the last attempt had an unrecorded skip, that explains its failure. Otherwise it was
    /// wrong to skip a shared part as hidden, and the next attempt may not do so.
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

    /// The state that few checks need, which this allocates if necessary.
    pub(in crate::engine) fn rare(&mut self) -> &mut RareState {
        self.rare.get_or_insert_default()
    }

    #[inline]
    pub(super) fn trace(&mut self) -> Option<&mut Trace> {
        self.rare.as_mut()?.trace.as_mut()
    }

    pub(crate) fn take_trace(&mut self) -> Trace {
        self.rare().trace.take().expect("a check that is reported keeps a trace")
    }

    /// The term by which the results of a `Func` are mapped. `number` comes from its
    /// `Step::Compose`.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    pub(crate) fn result(&self, number: u32) -> Term {
        self.rare.as_ref().map_or(Term::Id, |rare| rare.results[number as usize].0)
    }

    /// The typed map that was offered for `application`, with the number by which a step names it.
    #[inline]
    pub(crate) fn typed_map(&self, application: u32) -> Option<(u32, TypedMap)> {
        let position = self.typed_maps.binary_search_by_key(&application, |&(it, _)| it).ok()?;
        Some((position as u32, self.typed_maps[position].1))
    }

    /// The typed map for `application`, if a field offered it and it is not a `lift` of the arrow.
    pub(crate) fn field_map(&self, application: u32) -> Option<FieldMap> {
        match self.typed_map(application)? {
            (_, TypedMap::Field(map)) => Some(map),
            (_, TypedMap::Lift(_)) => None,
        }
    }

    /// Whether `application` gives data of a sealed type another Rust type, through the typed map
    /// of a field.
    pub(crate) fn converts_sealed(&self, application: u32) -> bool {
        let target = || self.terms.ty(application).id;
        self.field_map(application).is_some_and(|map| map.source()().id != target())
    }

    /// The typed map that a `Step::TypedMap` with this `number` names.
    pub(crate) fn typed_map_at(&self, number: u32) -> TypedMap {
        self.typed_maps[number as usize].1
    }
}

impl Check<'_> {
    /// Checks what had to wait until the walk was over: the deferred data, the results of `Func`s,
    /// and cycles. `root` is the term of the whole value.
    ///
    /// Returns whether the outcome is final, be it a plan or a conflict. It is not if a shortcut
    /// turned out to be wrong.
    #[inline]
    fn conclude(&mut self, root: Term) -> bool {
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
