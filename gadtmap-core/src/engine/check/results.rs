//! The rule for the results of a `Func`, which the check cannot look at.
//!
//! A `Func<X, Y>` is mapped by composing it with the arrow over `Y`. Its results do not exist yet,
//! so that arrow must fit every possible value of `Y`. The arrow also runs after the map has
//! returned, so each function in it must be one that can be kept.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Check, Conflict};
use crate::plan::Step;
use crate::solve::{Term, narrow};

impl Check<'_> {
    /// Notes that the results of a `Func` will be mapped by `term`, and adds the step for that
    /// `Func`. The term is checked at the end of the walk, once it is solved.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    pub(crate) fn result(&mut self, term: Term) {
        if term == Term::Id {
            return self.step(Step::Keep);
        }
        let site = self.save_site();
        let results = &mut self.found.rare().results;
        let number = narrow(results.len());
        results.push((term, site));
        self.step(Step::Compose(number));
    }

    /// Requires `Id` at each pinned parameter in the terms of the results, and at each sealed type
    /// that has no typed map.
    ///
    /// A parameter is pinned if some value takes only `Id` there. A `Func` could return any value,
    /// including that one.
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

    /// Refuses each function in the terms of the results that cannot be kept, such as a plain
    /// closure. A result is mapped only when the `Func` is called, which is after the map has
    /// returned.
    pub(super) fn require_kept_results(&mut self) {
        #[cfg(target_has_atomic = "ptr")]
        if self.purpose() == super::Purpose::Plan {
            self.for_each_part_of_results(|check, part| match part {
                Term::Function(function)
                    if check.callees.get(function).owned_handle().is_none() =>
                {
                    check.refuse(Conflict::NeedsFunc { function });
                }
                _ => {}
            });
        }
    }

    /// Calls `visit` once on each part of the solved terms of all results. The trace is first moved
    /// back to the `Func` that the part belongs to, so that a conflict is reported there.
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
