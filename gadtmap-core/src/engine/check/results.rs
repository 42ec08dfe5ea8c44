//! The rule for what a `Func` returns, which no check can look at.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Check, Conflict};
use crate::plan::Step;
use crate::solve::{Term, index};

impl Check<'_> {
    /// Notes that results will go through `term`, once that is solved.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    pub(crate) fn result(&mut self, term: Term) {
        if term == Term::Id {
            return self.step(Step::Keep);
        }
        let site = self.save_site();
        let results = &mut self.found.rare().results;
        let number = index(results.len());
        results.push((term, site));
        self.step(Step::Compose(number));
    }

    /// Any value could be a result, so a parameter that some value pins takes only the identity.
    pub(super) fn pin_results(&mut self) {
        self.for_each_part_of_results(|check, part| {
            let Term::Applied(application) = part else { return };
            let properties = (check.terms().ty(application).properties)();
            let head = check.terms().head(application);
            let is_typed = check.found.field_map(application).is_some();
            if properties.is_sealed() && !is_typed && check.try_equate(Term::Id, part).is_err() {
                check.refuse(Conflict::Sealed { name: head.name });
            }
            let arguments = Vec::from(check.terms().arguments(application));
            for (position, argument) in arguments.into_iter().enumerate() {
                if properties.pinned >> position & 1 == 1 {
                    check.equate(Term::Id, argument);
                }
            }
        });
    }

    /// A result is mapped after the map has ended, so its functions must be ones that can be kept.
    pub(super) fn require_kept_results(&mut self) {
        #[cfg(target_has_atomic = "ptr")]
        if self.purpose() == super::Purpose::Plan {
            self.for_each_part_of_results(|check, part| match part {
                Term::Function(function) if check.callees.get(function).keep().is_none() => {
                    check.refuse(Conflict::NeedsFunc { function });
                }
                _ => {}
            });
        }
    }

    fn for_each_part_of_results(&mut self, visit: impl Fn(&mut Self, Term)) {
        let mut seen = BTreeSet::new();
        let results = self.found.rare.as_ref().map(|rare| rare.results.clone());
        for (term, site) in results.into_iter().flatten() {
            self.record(|trace| trace.return_to(site));
            for part in self.terms().new_parts(term, &mut seen) {
                visit(self, part);
            }
        }
    }
}
