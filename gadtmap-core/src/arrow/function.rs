//! The leaves of an arrow that are the user's functions.

use core::borrow::Borrow;
use core::cell::{Cell, RefCell, RefMut};
use core::marker::PhantomData;

use super::callable::Callable;
use super::exchange::Exchange;
use super::prepared::Summary;
use super::{Access, Mode, Prepared};
use crate::check::{self, Check, Datum, Identity, Key, KeyPart, Purpose};
use crate::head::{LazyType, TypeInfo};
use crate::plan::Effect;
#[cfg(target_has_atomic = "ptr")]
use crate::rebuild::Kept;
use crate::rebuild::{Apply, Functions, Held, Run, Stop, Stopped, Value};
use crate::shape::{Recall, walk_leaf};
use crate::solve::Term;

/// A prepared function `F`, kept in the cell `C`.
pub struct Function<C, F: Callable<X, M>, X, M: Mode> {
    cell: C,
    source: Option<Recall<X>>,
    exchange: Option<Exchange<X, F::Output>>,
    number: Cell<u32>,
    term: Cell<Term>,
    error: Cell<Option<M::Error>>,
    function: PhantomData<F>,
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Function<C, F, X, M> {
    #[inline]
    pub(super) fn new(
        cell: C,
        source: Option<Recall<X>>,
        target: Option<Recall<F::Output>>,
    ) -> Self {
        Self {
            cell,
            source,
            exchange: Exchange::new(source, target),
            number: Cell::new(0),
            term: Cell::new(Term::Id),
            error: Cell::new(None),
            function: PhantomData,
        }
    }

    #[inline]
    fn function(&self) -> RefMut<'_, F> {
        self.cell.borrow().borrow_mut()
    }

    /// Makes the `call`, unless a function has failed.
    #[inline]
    fn unless_stopped<S: Stop>(
        &self,
        run: &Run<'_>,
        call: impl FnOnce(&mut F) -> Result<F::Output, M::Error>,
    ) -> Result<F::Output, S> {
        if const { M::Stop::CAN_FAIL } && run.is_stopped() {
            return Err(S::raise());
        }
        let result = call(&mut self.function());
        result.map_err(|error| {
            self.error.set(Some(error));
            run.stop();
            S::raise()
        })
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Prepared<X, F::Output>
    for Function<C, F, X, M>
{
    type Error = M::Error;

    const SUMMARY: Summary = Summary::leaf(Effect::Function);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn register<'f>(&'f self, functions: &mut Functions<'f>) {
        self.number.set(functions.add(self, self.exchange.as_ref().map(|_| typeid::of::<X>())));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn declare(&self, check: &mut Check<'_>) {
        self.term.set(check.leaf(Term::Function(self.number.get())));
    }

    fn take_error(&self) -> Option<M::Error> {
        self.error.take()
    }

    #[inline]
    fn term(&self) -> Term {
        self.term.get()
    }

    fn write_key(&self, key: &mut Key) {
        key.push(match self.term.get() {
            unknown @ Term::Variable(_) => KeyPart::Term(unknown),
            _ => KeyPart::Function(check::Function::identity(self)),
        });
    }

    #[inline]
    fn walk<'v>(&self, value: &'v X, check: &mut Check<'v>) {
        // In a plan, the compiler has already matched the function to this position.
        if const { M::Access::IS_READING } && check.purpose() == Purpose::Read {
            self.function().read(value);
        } else if check.is_careful() {
            walk_leaf(value, self.term.get(), self.source, check);
        }
    }

    #[inline]
    fn map<S: Stop>(&self, value: X, run: &Run<'_>) -> Result<F::Output, S> {
        self.unless_stopped(run, |function| function.call(value))
    }

    #[inline]
    fn map_ref<S: Stop>(&self, value: &X, run: &Run<'_>) -> Result<F::Output, S> {
        self.unless_stopped(run, |function| function.call_ref(value))
    }

    #[inline]
    fn update(&self, value: &mut X, _: &Run<'_>) {
        self.function().call_mut(value);
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> check::Function
    for Function<C, F, X, M>
{
    fn source(&self) -> LazyType {
        TypeInfo::of::<X>
    }

    fn term(&self) -> Term {
        self.term.get()
    }

    fn identity(&self) -> Identity {
        #[cfg(target_has_atomic = "ptr")]
        if let Some(kept) = self.keep() {
            return Identity::Address(Kept::as_ptr(&kept).addr());
        }
        if size_of::<F>() == 0 {
            Identity::Type(typeid::of::<F>())
        } else {
            Identity::Address(self.cell.borrow().as_ptr().addr())
        }
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        self.source.map(|codec| (codec().describe)(check))
    }

    #[cfg(target_has_atomic = "ptr")]
    fn can_be_kept(&self) -> bool {
        self.keep().is_some()
    }

    fn visit<'v>(&self, datum: &'v dyn Datum, _: Term, _: &mut Check<'v>) {
        if const { M::Access::IS_READING } {
            let copy = || *datum.boxed_value().downcast().expect("it gives a `Value`");
            Exchange::expect(&self.exchange).lend(datum, copy, |item| self.function().read(item));
        }
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Apply for Function<C, F, X, M> {
    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped> {
        Exchange::expect(&self.exchange).apply::<M>(self, value, run)
    }

    fn apply_ref(&self, held: &dyn Held, run: &Run<'_>) -> Result<Value, Stopped> {
        Exchange::expect(&self.exchange).apply_ref::<M>(self, held, run)
    }

    fn apply_mut(&self, held: &mut dyn Held, run: &Run<'_>) {
        Exchange::expect(&self.exchange).apply_mut::<M>(self, held, run);
    }

    #[cfg(target_has_atomic = "ptr")]
    fn keep(&self) -> Option<Kept> {
        self.function().keep()
    }
}
