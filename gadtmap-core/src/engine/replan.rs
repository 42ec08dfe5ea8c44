//! Plans a `via` field when the rebuild reaches it.
//!
//! A field with `#[gadt(via(..))]` is converted to another type in order to be mapped. The check
//! sees one temporary copy of it, and the rebuild makes another. The two copies may have their
//! variables in different orders, as two `HashMap`s may. The steps of a plan are tied to their data
//! only by order, so the steps for one copy are useless for the other.
//!
//! So the check keeps the constraints that its copy gives, but drops the steps, and leaves a single
//! [`Step::Replan`] in their place. When the rebuild takes that step, it checks its own copy
//! against the solved terms, which can add no new constraint. It then follows the plan of that
//! small check.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Check, Findings, Purpose, Rebuilder};
use crate::plan::{Plan, Step};
use crate::solve::{Term, narrow};

impl Check<'_> {
    /// Runs `walk` over a `via` field, and leaves one step for the whole field in place of the
    /// steps that `walk` adds. `terms` are the terms in the field's handler, which are saved for
    /// the rebuild.
    pub(crate) fn plan_later(&mut self, mut terms: Vec<Term>, walk: &mut dyn FnMut(&mut Self)) {
        if self.purpose() != Purpose::Plan {
            return walk(self);
        }
        // While the rebuild plans an outer `via` field, the first check has already seen this inner
        // one. Walking it again can tell nothing new, unless its terms have an unsolved unknown.
        let is_known = self.found.is_replanning() && !self.found.has_unsolved(&terms);
        if !is_known {
            let start = self.plan.steps.len();
            walk(self);
            if self.plan.steps.len() == start {
                return self.step(Step::Keep);
            }
            self.plan.steps.truncate(start);
        }
        let saved = &mut self.found.rare().saved;
        let position = narrow(saved.len());
        saved.append(&mut terms);
        self.step(Step::Replan(position));
    }
}

impl Findings {
    fn is_replanning(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.is_replanning)
    }

    /// Whether the solution of any of `terms` has an unsolved unknown in it.
    fn has_unsolved(&self, terms: &[Term]) -> bool {
        let mut seen = BTreeSet::new();
        let mut parts = terms.iter().flat_map(|&term| self.terms.new_parts(term, &mut seen));
        parts.any(|part| matches!(part, Term::Unknown(_)))
    }

    /// The term that was saved at `position` for a [`Step::Replan`].
    pub(crate) fn saved(&self, position: u32) -> Term {
        self.rare.as_ref().map_or(Term::Id, |rare| rare.saved[position as usize])
    }
}

impl Rebuilder<'_> {
    /// Makes the plan for `value`, which is the rebuild's own copy of a `via` field. `walk` leads
    /// the check through it.
    pub(crate) fn replan<X>(
        &self,
        value: &X,
        walk: impl for<'v> Fn(&'v X, &mut Check<'v>),
    ) -> Plan {
        let mut found = self.found().borrow_mut();
        found.rare().is_replanning = true;
        found.stack = self.stack.clone();
        // A pointer may have gained an owner since the first check. This check may then skip it, as
        // a shared part that only hidden variables reach, although the first check went into it. If
        // the arrow turns out to reach that part, the loop checks again with no such skips.
        let plan = loop {
            let mut plan = Plan::recording_skips();
            let mut check = Check::new(&mut found, &mut plan, self.callees);
            walk(value, &mut check);
            check.settle_data(|_| {});
            if check.hidden_skips_were_safe(Term::Id) {
                break plan;
            }
            found.may_skip_hidden = false;
        };
        self.stack.adopt(&found.stack);
        assert!(
            found.conflict.is_none(),
            "two conversions of one `via` field gave different items"
        );
        plan
    }
}
