//! Checks the data that a variable holds, and adds its step to the plan.
//!
//! The type of that data is known only at run time. What happens to it depends on the variable's
//! term:
//!
//! | Term | What the check does | Step |
//! |---|---|---|
//! | `Id` | Nothing | `Keep` |
//! | a function | It makes sure that the function takes the data's type | `Apply` |
//! | an application, such as `(f, g)` | It goes into the data's parts | `Enter` or `TypedMap` |
//! | an unknown | It puts the data aside until the end of the walk | `Keep`, or later `Jump` |

use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::mem;

use super::{Check, Conflict, Findings, Purpose};
use crate::engine::function::NotData;
use crate::engine::{Held, TypedMap, Value};
use crate::plan::Step;
use crate::reflect::{LazyType, MAX_PARAMS, TypeHead};
use crate::solve::{Term, TermMap};
use crate::stack::reserve_for_data;

/// Data whose term was an unknown when the walk met it. It is put aside until the constraints say
/// what that unknown is.
pub(super) struct Deferred<'v> {
    datum: SetAside<'v>,
    term: Term,
    /// The number of the data's saved site in the trace, or 0 if there is no trace.
    site: u32,
}

/// How deferred data is kept until the check comes back to it.
enum SetAside<'v> {
    /// Data in the value itself, with the position of its step. That step is `Keep` for now.
    Borrowed(&'v dyn Held, u32),
    /// A clone of data that was in a temporary. It has no step, since the steps of a temporary are
    /// not kept.
    Owned(Value),
}

impl<'v> Check<'v> {
    /// Checks the data of a variable whose term is `term`, and adds its step to the plan.
    ///
    /// This is [`visit_datum`](Self::visit_datum) with fast paths for the two usual cases: a
    /// function that takes exactly the data's type, and an application. `type_id` and `datum` are
    /// closures so that each case computes only what it needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn visit_held(
        &mut self,
        term: Term,
        type_id: impl Fn() -> TypeId,
        datum: impl Fn() -> &'v dyn Held,
    ) {
        match term {
            _ if self.takes_slow_path() => self.unusual_datum(datum(), term),
            Term::Function(function) if self.sources.get(function as usize) == Some(&type_id()) => {
                self.add_step(Step::Apply(function));
            }
            Term::Applied(application) => self.enter_datum(datum(), application),
            _ => self.unusual_datum(datum(), term),
        }
    }

    /// Calls [`visit_datum`](Self::visit_datum), and marks that call as cold. Without the hint, the
    /// optimiser takes the fast paths of [`visit_held`](Self::visit_held) to be the rare ones, and
    /// inlines nothing there.
    #[cold]
    #[inline(never)]
    fn unusual_datum(&mut self, datum: &'v dyn Held, term: Term) {
        self.visit_datum(datum, term);
    }

    /// Checks the data of a variable whose term is `term`, and adds its step to the plan. This
    /// handles every term and every purpose.
    pub(crate) fn visit_datum(&mut self, datum: &'v dyn Held, term: Term) {
        match term {
            _ if self.is_stopped() => {}
            _ if self.infers_types() => self.type_datum(datum, term),
            Term::Applied(application) => self.enter_datum(datum, application),
            Term::Function(function) => {
                self.incidental(Some(datum));
                self.give(datum, function);
                self.step(Step::Apply(function));
            }
            Term::Id | Term::Unknown(_) => {
                self.incidental(Some(datum));
                if term != Term::Id && self.purpose() != Purpose::Read {
                    let (datum, site) =
                        (SetAside::Borrowed(datum, self.plan.end()), self.save_site());
                    self.deferred.push(Deferred { datum, term, site });
                }
                self.step(Step::Keep);
            }
        }
    }

    /// Tells the check that `typed_map` can map data of the type that `term` was made for.
    ///
    /// Call this straight after making `term`. The offers are found by binary search, so they must
    /// come in the order in which their terms were made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn offer(&mut self, term: Term, typed_map: TypedMap) {
        if let Term::Applied(application) = term {
            self.found.typed_maps.push((application, typed_map));
        }
    }

    /// The term for a sealed type that is only converted, as from `Range<i64>` to `Range<A>`.
    ///
    /// A conversion calls no function, so its term could be `Id`. But the check skips whatever has
    /// the term `Id`, and it must find this data. So the term is written out as `Range<Id>`.
    pub(crate) fn conversion_term(
        &mut self,
        head: &'static TypeHead,
        target: LazyType,
        arity: usize,
    ) -> Term {
        self.terms().application(head, target, &[Term::Id; MAX_PARAMS as usize][..arity])
    }

    /// Runs `walk` over a value that is dropped before the check ends, such as the converted copy
    /// of a `via` field. Any data that is put aside meanwhile is cloned.
    pub(crate) fn temporary<X>(
        &mut self,
        value: &X,
        walk: impl for<'t> FnOnce(&'t X, &mut Check<'t>),
    ) {
        let mut inner = Check::new(self.found, self.plan, self.callees);
        // The address of a pointer inside a temporary may be used again later. Only a check that
        // reads keeps such pointers alive, so only that check can share its table of visited
        // pointers.
        let is_read = inner.purpose() == Purpose::Read;
        inner.shared = self.shared.take_if(|_| is_read);
        inner.is_in_temporary = true;
        walk(value, &mut inner);
        if is_read {
            self.shared = inner.shared;
        }
        self.deferred.extend(inner.deferred.into_iter().map(Deferred::into_owned));
    }

    /// Saves the current site in the trace, and returns the number by which to come back to it. It
    /// returns 0 if there is no trace.
    pub(super) fn save_site(&mut self) -> u32 {
        self.found.trace().map_or(0, |trace| trace.save_site())
    }

    /// Makes sure that `function` can take `datum`, and records a conflict if it cannot. If the
    /// purpose is to read, it also calls the function.
    fn give(&mut self, datum: &'v dyn Held, function: u32) {
        let callee = self.callees.get(function);
        match self.sources[function as usize] {
            source if source == TypeId::of::<NotData>() => {
                self.refuse(Conflict::NotData { function })
            }
            // The data has exactly the type of the argument, so Rust has already checked it.
            source if source == (datum as &dyn Any).type_id() => {}
            _ => {
                // The data may still fit after a conversion, as an `(A, A)` may fit `(i64, bool)`.
                let describe = |check: &mut Check<'_>| callee.describe_source(check);
                if !Findings::can_cast(datum, &|check| describe(check).unwrap_or(Term::Id)) {
                    self.refuse(self.misfit(function, datum.ty()().name));
                }
            }
        }
        if self.purpose() == Purpose::Read && self.found.conflict.is_none() {
            callee.visit(datum, Term::Function(function), self);
        }
    }

    /// Checks data whose term is an application, by going into its parts. It watches the stack,
    /// since this may recurse.
    #[inline]
    fn enter_datum(&mut self, datum: &'v dyn Held, application: u32) {
        // The check never canonicalises the data, so the size of the data is enough for the
        // estimate. Reading that needs no virtual call.
        let reserve = reserve_for_data(size_of_val(datum));
        if self.is_near_floor(reserve) {
            self.enter_deeper(datum, application, reserve);
        } else {
            self.enter_here(datum, application);
        }
    }

    #[cold]
    fn enter_deeper(&mut self, datum: &'v dyn Held, application: u32, reserve: usize) {
        self.with_room(reserve, &mut |check| check.enter_here(datum, application));
    }

    #[inline(always)]
    fn enter_here(&mut self, datum: &'v dyn Held, application: u32) {
        if !self.found.typed_maps.is_empty() && self.enter_typed_map(datum, application) {
            return;
        }
        self.step(Step::Enter);
        if !datum.enter(Term::Applied(application), self) {
            self.stay_outside(datum, application);
        }
    }

    /// Hands `datum` to the typed map that was offered for `application`. Returns false if there is
    /// none, or if it takes another Rust type.
    #[inline(never)]
    fn enter_typed_map(&mut self, datum: &'v dyn Held, application: u32) -> bool {
        let Some((number, typed_map)) = self.found.typed_map(application) else { return false };
        let function = self.callees.typed_map(typed_map);
        let is_taken = function.source()().id == (datum as &dyn Any).type_id();
        if is_taken {
            self.step(Step::TypedMap(number));
            function.visit(datum, Term::Applied(application), self);
        }
        is_taken
    }

    /// Handles data that the arrow could not go into, and replaces its `Enter` step by `Keep`.
    ///
    /// If the term is for a sealed type that has no typed map, the data can only be kept, so the
    /// arrow must be the identity there. In every other case the data is ill-typed.
    #[cold]
    fn stay_outside(&mut self, datum: &dyn Held, application: u32) {
        self.plan.steps.pop();
        self.step(Step::Keep);
        self.incidental(Some(datum));
        let (head, ty) = (self.terms().head(application), self.terms().ty(application));
        if !ty.is_sealed() || self.found.typed_map(application).is_some() {
            self.refuse(Conflict::WrongType { expected: ty.path(head), found: datum.ty()().name });
        } else if self.try_equate(Term::Id, Term::Applied(application)).is_err() {
            self.refuse(Conflict::Sealed { name: head.name });
        }
    }

    /// Checks each piece of deferred data whose unknown has been solved. That may solve more
    /// unknowns, so it repeats until nothing changes.
    ///
    /// The paper never looks at such data again. But the unknown may have been solved as a `lift`
    /// over a GADT, which this very data may refuse. Data whose unknown stays unsolved is kept as
    /// it is.
    ///
    /// `when_idle` is called whenever no data is left to check, and may add more constraints.
    pub(in crate::engine) fn settle_data(&mut self, when_idle: fn(&mut Self)) {
        let mut waiting = TermMap::<Vec<Deferred<'v>>>::default();
        loop {
            self.terms().newly_linked = Some(Vec::new());
            let is_idle = self.deferred.is_empty();
            for deferred in mem::take(&mut self.deferred) {
                match self.terms().resolve(deferred.term) {
                    unsolved @ Term::Unknown(_) => waiting.get_or_default(unsolved).push(deferred),
                    Term::Id => {}
                    solved => self.revisit(deferred, solved),
                }
            }
            if is_idle {
                when_idle(self);
            }
            let linked = self.terms().newly_linked.take().unwrap_or_default();
            if is_idle && linked.is_empty() {
                return;
            }
            for unknown in linked {
                self.deferred.append(waiting.get_or_default(Term::Unknown(unknown)));
            }
        }
    }

    /// Checks deferred data now that its term is `solved`. Its steps go at the end of the plan, and
    /// its first step becomes a jump to them.
    fn revisit(&mut self, deferred: Deferred<'v>, solved: Term) {
        self.record(|trace| trace.return_to(deferred.site));
        match deferred.datum {
            SetAside::Borrowed(datum, step) => {
                if self.purpose() == Purpose::Plan {
                    self.plan.steps[step as usize] = Step::Jump(self.plan.end());
                }
                self.visit_datum(datum, solved);
            }
            SetAside::Owned(datum) => {
                self.temporary(&datum, |datum, check| check.visit_datum(datum.held(), solved));
            }
        }
    }
}

impl Deferred<'_> {
    /// Clones the data if it is borrowed, so that it can outlive the temporary that it came from.
    fn into_owned<'any>(self) -> Deferred<'any> {
        let datum = SetAside::Owned(match self.datum {
            SetAside::Borrowed(datum, _) => datum.to_value(),
            SetAside::Owned(datum) => datum,
        });
        Deferred { datum, term: self.term, site: self.site }
    }
}
