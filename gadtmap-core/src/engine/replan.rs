//! Plans a part when the rebuild reaches it, since the check saw only a temporary copy of it.
//!
//! A plan is a tape, and two copies may have their variables in different orders. So the check
//! keeps the constraints of its copy and drops the steps. The rebuild walks its own copy over the
//! solved terms, which can add no constraint that is new, and follows the steps of that walk.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Check, Findings, Purpose, Rebuilder};
use crate::plan::{Plan, Step};
use crate::solve::{Term, index};

impl Check<'_> {
    /// Runs `walk` over such a part, whose handler has these `terms`, and leaves one step for it.
    pub(crate) fn plan_later(&mut self, mut terms: Vec<Term>, walk: &mut dyn FnMut(&mut Self)) {
        if self.purpose() != Purpose::Plan {
            return walk(self);
        }
        // The first check has been here. Only a variable that is new since could learn anything.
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
        let position = index(saved.len());
        saved.append(&mut terms);
        self.step(Step::Replan(position));
    }
}

impl Findings {
    fn is_replanning(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.is_replanning)
    }

    fn has_unsolved(&self, terms: &[Term]) -> bool {
        let mut seen = BTreeSet::new();
        let mut parts = terms.iter().flat_map(|&term| self.terms.new_parts(term, &mut seen));
        parts.any(|part| matches!(part, Term::Variable(_)))
    }

    /// A term that was saved for a [`Step::Replan`].
    pub(crate) fn saved(&self, position: u32) -> Term {
        self.rare.as_ref().map_or(Term::Id, |rare| rare.saved[position as usize])
    }
}

impl Rebuilder<'_> {
    /// The plan for `value`, which `walk` leads the check through.
    pub(crate) fn replan<X>(
        &self,
        value: &X,
        walk: impl for<'v> Fn(&'v X, &mut Check<'v>),
    ) -> Plan {
        let mut found = self.found().borrow_mut();
        found.rare().is_replanning = true;
        found.stack = self.stack.clone();
        // A pointer may have gained an owner since the check, so this walk can pass over a part
        // that the check went into. If the arrow reaches that part, it walks again in full.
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
