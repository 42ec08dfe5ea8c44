//! Checks data whose structure is known only at run time, and plans what happens to it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::mem;

use super::terms::index;
use super::{Check, Conflict, Purpose, Term};
use crate::data::Value;
use crate::rebuild::Step;

/// Data that knows its own structure.
pub trait Datum: Debug {
    /// The name of its type.
    fn type_name(&self) -> &'static str;

    /// Makes the call of adm on it, if `term` is an application of its type constructor.
    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool;
}

/// Incidental data, set aside until the constraints say what its variable is.
pub(super) struct Deferred<'v> {
    held: Held<'v>,
    term: Term,
    /// Where it is in the trace.
    site: u32,
}

enum Held<'v> {
    /// Under a variable. The plan has a step for it, which is `Keep` for now.
    InVariable { value: &'v Value, step: u32 },
    /// At a parameter, where the rebuild needs no plan.
    Direct(&'v dyn Datum),
}

impl<'v> Check<'v> {
    /// Checks what a variable holds, and adds its step to the plan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn variable(&mut self, value: &'v Value, term: Term) {
        match term {
            Term::Function(function) => {
                self.require_fit(function, value);
                self.plan.push(Step::Apply(function));
            }
            Term::Applied(application) => self.enter_variable(value, application),
            _ if self.purpose == Purpose::Conform => {}
            Term::Id | Term::Variable(_) => self.keep_for_now(value, term),
        }
    }

    /// Checks data with structure at a parameter's position.
    pub(crate) fn direct(&mut self, datum: &'v dyn Datum, term: Term) {
        if let Term::Applied(application) = term {
            self.enter(datum, application);
        } else {
            self.incidental(Some(datum));
            self.defer(Held::Direct(datum), term);
        }
    }

    fn enter_variable(&mut self, value: &'v Value, application: u32) {
        let step = self.plan.len();
        self.plan.push(Step::Enter);
        if !self.enter(value.datum(), application) {
            self.plan[step] = Step::Keep;
        }
    }

    fn keep_for_now(&mut self, value: &'v Value, term: Term) {
        let step = index(self.plan.len());
        self.plan.push(Step::Keep);
        self.incidental(Some(value));
        self.defer(Held::InVariable { value, step }, term);
    }

    fn defer(&mut self, held: Held<'v>, term: Term) {
        if matches!(term, Term::Variable(_)) {
            let site = self.trace.as_mut().map_or(0, |trace| trace.save_site());
            self.deferred.push(Deferred { held, term, site });
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require_fit(&mut self, function: u32, value: &Value) {
        let callee = self.functions[function as usize];
        if !callee.accepts.is_some_and(|accepts| accepts(value)) {
            self.refuse_misfit(function, value);
        }
    }

    #[cold]
    fn refuse_misfit(&mut self, function: u32, value: &Value) {
        let callee = self.functions[function as usize];
        self.refuse(match callee.accepts {
            Some(_) => Conflict::WrongType {
                expected: callee.function.source_name(),
                found: value.datum().type_name(),
            },
            None => Conflict::NotData { function },
        });
    }

    /// Goes into `datum`, and says whether it could.
    #[inline]
    fn enter(&mut self, datum: &'v dyn Datum, application: u32) -> bool {
        let term = Term::Applied(application);
        let is_entered = self.with_room(0, |check| datum.enter(term, check));
        if !is_entered {
            self.stay_outside(datum, application);
        }
        is_entered
    }

    #[cold]
    fn stay_outside(&mut self, datum: &dyn Datum, application: u32) {
        self.incidental(Some(datum));
        let head = self.terms.head(application);
        if !head.is_sealed() {
            self.refuse(Conflict::WrongType { expected: head.name(), found: datum.type_name() });
        } else if self.try_equate(Term::Id, Term::Applied(application)).is_err() {
            self.refuse(Conflict::Sealed { name: head.name() });
        }
    }

    /// Checks the deferred data whose variables are solved, until nothing changes.
    ///
    /// The paper never looks at such data again, but its variable may have become a `lift` over a
    /// proper GADT, which not every value allows. What stays unsolved keeps the identity.
    pub(super) fn settle(&mut self) {
        let mut waiting: BTreeMap<u32, Vec<Deferred<'v>>> = BTreeMap::new();
        while !self.deferred.is_empty() {
            self.terms.newly_linked = Some(Vec::new());
            for deferred in mem::take(&mut self.deferred) {
                match self.terms.resolve(deferred.term) {
                    Term::Variable(unsolved) => waiting.entry(unsolved).or_default().push(deferred),
                    solved => self.revisit(&deferred, solved),
                }
            }
            for variable in self.terms.newly_linked.take().unwrap_or_default() {
                self.deferred.extend(waiting.remove(&variable).unwrap_or_default());
            }
        }
    }

    fn revisit(&mut self, deferred: &Deferred<'v>, solved: Term) {
        self.record(|trace| trace.return_to(deferred.site));
        match (&deferred.held, solved) {
            (&Held::InVariable { value, step }, Term::Function(function)) => {
                self.require_fit(function, value);
                self.plan[step as usize] = Step::Apply(function);
            }
            (&Held::InVariable { value, step }, Term::Applied(application)) => {
                let start = index(self.plan.len());
                if self.enter(value.datum(), application) {
                    self.plan[step as usize] = Step::EnterAt(start);
                }
            }
            (&Held::Direct(datum), Term::Applied(application)) => {
                self.enter(datum, application);
            }
            _ => {}
        }
    }
}
