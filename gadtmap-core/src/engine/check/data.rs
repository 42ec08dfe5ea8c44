//! Checks data whose structure is known only at run time, and plans what happens to it.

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

/// Incidental data, set aside until the constraints say what its variable is.
pub(super) struct Deferred<'v> {
    datum: SetAside<'v>,
    term: Term,
    /// Where it is in the trace.
    site: u32,
}

enum SetAside<'v> {
    /// With the position of its step, which is `Keep` for now.
    Borrowed(&'v dyn Held, u32),
    /// It was part of a temporary, whose steps are not kept.
    Owned(Value),
}

impl<'v> Check<'v> {
    /// [`datum`](Self::datum), with the short ways that most of a plan takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn held(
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

    /// Without this hint the optimiser takes the short ways to be rare, and inlines nothing there.
    #[cold]
    #[inline(never)]
    fn unusual_datum(&mut self, datum: &'v dyn Held, term: Term) {
        self.datum(datum, term);
    }

    /// Checks what a variable holds, and adds its step to the plan.
    pub(crate) fn datum(&mut self, datum: &'v dyn Held, term: Term) {
        match term {
            _ if self.is_stopped() => {}
            _ if self.infers_types() => self.type_datum(datum, term),
            Term::Applied(application) => self.enter_datum(datum, application),
            Term::Function(function) => {
                self.incidental(Some(datum));
                self.give(datum, function);
                self.step(Step::Apply(function));
            }
            Term::Id | Term::Variable(_) => {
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

    /// Says that `typed_map` maps data of the type that `term` was just made for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn offer(&mut self, term: Term, typed_map: TypedMap) {
        if let Term::Applied(application) = term {
            self.found.typed_maps.push((application, typed_map));
        }
    }

    /// The term for a type that is held whole and only changes its spelling, as from `Range<i64>`
    /// to `Range<A>`. That is the identity, but unlike `Id` it leads the check to the data.
    pub(crate) fn conversion_term(
        &mut self,
        head: &'static TypeHead,
        target: LazyType,
        arity: usize,
    ) -> Term {
        self.terms().apply(head, target, &[Term::Id; MAX_PARAMS as usize][..arity])
    }

    /// Runs `walk` over a value that does not live as long as the run.
    pub(crate) fn temporary<X>(
        &mut self,
        value: &X,
        walk: impl for<'t> FnOnce(&'t X, &mut Check<'t>),
    ) {
        let mut inner = Check::new(self.found, self.plan, self.callees);
        // Only a read keeps alive the pointers that it has seen. In any other run, the address of
        // one inside a temporary may be used again.
        let is_read = inner.purpose() == Purpose::Read;
        inner.shared = self.shared.take_if(|_| is_read);
        inner.is_in_temporary = true;
        walk(value, &mut inner);
        if is_read {
            self.shared = inner.shared;
        }
        self.deferred.extend(inner.deferred.into_iter().map(Deferred::into_owned));
    }

    pub(super) fn save_site(&mut self) -> u32 {
        self.found.trace().map_or(0, |trace| trace.save_site())
    }

    /// Checks that `function` takes `datum`, and in a run that reads, shows it.
    fn give(&mut self, datum: &'v dyn Held, function: u32) {
        let callee = self.callees.get(function);
        match self.sources[function as usize] {
            source if source == TypeId::of::<NotData>() => {
                self.refuse(Conflict::NotData { function })
            }
            // Rust has checked data of that very type.
            source if source == (datum as &dyn Any).type_id() => {}
            _ => {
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

    #[inline]
    fn enter_datum(&mut self, datum: &'v dyn Held, application: u32) {
        // The check never opens the data, so its size is enough, and that takes no call.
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

    /// Gives `datum` to the function that is known for `application`, if that takes its type.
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

    /// The arrow cannot go into `datum`, so that is either held whole and kept, or ill-typed.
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

    /// Checks the deferred data whose variables are solved, until nothing changes.
    ///
    /// The paper never looks at such data again, but its variable may have become a `lift` over a
    /// proper GADT, which not every value allows. What stays unsolved keeps the identity.
    /// `when_idle` may add constraints once no data is left to check.
    pub(in crate::engine) fn settle_data(&mut self, when_idle: fn(&mut Self)) {
        let mut waiting = TermMap::<Vec<Deferred<'v>>>::default();
        loop {
            self.terms().newly_linked = Some(Vec::new());
            let is_idle = self.deferred.is_empty();
            for deferred in mem::take(&mut self.deferred) {
                match self.terms().resolve(deferred.term) {
                    unsolved @ Term::Variable(_) => waiting.get_or_default(unsolved).push(deferred),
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
            for variable in linked {
                self.deferred.append(waiting.get_or_default(Term::Variable(variable)));
            }
        }
    }

    fn revisit(&mut self, deferred: Deferred<'v>, solved: Term) {
        self.record(|trace| trace.return_to(deferred.site));
        match deferred.datum {
            SetAside::Borrowed(datum, step) => {
                if self.purpose() == Purpose::Plan {
                    self.plan.steps[step as usize] = Step::Jump(self.plan.end());
                }
                self.datum(datum, solved);
            }
            SetAside::Owned(datum) => {
                self.temporary(&datum, |datum, check| check.datum(datum.held(), solved));
            }
        }
    }
}

impl Deferred<'_> {
    fn into_owned<'any>(self) -> Deferred<'any> {
        let datum = SetAside::Owned(match self.datum {
            SetAside::Borrowed(datum, _) => datum.to_value(),
            SetAside::Owned(datum) => datum,
        });
        Deferred { datum, term: self.term, site: self.site }
    }
}
