//! The leaves of an arrow that are the user's functions.

use core::borrow::Borrow;
use core::cell::{Cell, RefCell, RefMut};
use core::marker::PhantomData;

use super::exchange::{Exchange, exchanges};
use super::{Access, Mode, Prepared};
#[cfg(target_has_atomic = "ptr")]
use crate::engine::Kept;
use crate::engine::{
    Check, Function, Functions, Held, Identity, MemoKey, MemoKeyPart, Purpose, RebuildKind,
    Rebuilder, WalkKind,
};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, LazyCodec, RefHandler, carries_terms, walk_leaf};
use crate::solve::Term;

/// A function with the signature that the mode `M` asks for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a function from `{X}`",
    note = "`share` takes one closure, with an annotated argument"
)]
pub trait Callable<X, M: Mode> {
    /// What it makes of an `X`.
    type Output;

    /// Calls it on an item that is owned.
    fn call(&mut self, item: X) -> Result<Self::Output, M::Error>;

    /// Calls it on an item that is borrowed. That is asked only in a map by reference.
    fn call_ref(&mut self, _item: &X) -> Result<Self::Output, M::Error> {
        unreachable!("this mode lends no items")
    }

    /// Calls it on an item that it changes. That is asked only in a map in place.
    fn call_mut(&mut self, _item: &mut X) -> Result<(), M::Error> {
        Ok(())
    }

    /// Shows it an item. That is asked only of a reader.
    fn read(&mut self, _item: &X) -> Result<(), M::Error> {
        Ok(())
    }

    /// What it is equal to, if neither its type nor its place in the arrow shows that.
    fn identity(&self) -> Option<Identity> {
        None
    }

    /// A handle that outlives the map, if it has one.
    #[cfg(target_has_atomic = "ptr")]
    fn keep(&self) -> Option<Kept> {
        None
    }
}

/// A prepared function `F`, kept in the cell `C`.
pub struct PreparedFunction<C, F: Callable<X, M>, X, M: Mode> {
    cell: C,
    source: Option<LazyCodec<X>>,
    exchange: Option<Exchange<X, F::Output>>,
    term: Cell<Term>,
    error: Cell<Option<M::Error>>,
    function: PhantomData<F>,
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> PreparedFunction<C, F, X, M> {
    #[inline]
    pub(super) fn new(
        cell: C,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<F::Output>>,
    ) -> Self {
        Self {
            cell,
            source,
            exchange: Exchange::new(source, target),
            term: Cell::new(Term::Id),
            error: Cell::new(None),
            function: PhantomData,
        }
    }

    #[inline(always)]
    fn function(&self) -> RefMut<'_, F> {
        self.cell.borrow().borrow_mut()
    }

    /// Makes the `call`, unless a function has failed.
    #[inline]
    fn unless_stopped<R: RebuildKind>(
        &self,
        rebuilder: &Rebuilder<'_>,
        call: impl FnOnce(&mut F) -> Result<F::Output, M::Error>,
    ) -> Result<F::Output, R> {
        if const { M::RebuildKind::CAN_FAIL } && rebuilder.is_stopped() {
            return Err(R::raise());
        }
        let result = call(&mut self.function());
        result.map_err(|error| {
            self.error.set(Some(error));
            rebuilder.stop();
            R::raise()
        })
    }

    /// Shows it an item, unless a function has failed.
    #[inline]
    fn read(&self, item: &X, check: &mut Check<'_>) {
        if const { M::RebuildKind::CAN_FAIL } && check.is_stopped() {
            return;
        }
        if let Err(error) = self.function().read(item) {
            self.error.set(Some(error));
            check.stop();
        }
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Prepared<X, F::Output, M>
    for PreparedFunction<C, F, X, M>
{
    type Handler<'p>
        = &'p Self
    where
        Self: 'p;

    #[inline]
    fn handler(&self) -> &Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn register<'f>(&'f self, functions: &mut Functions<'f>) {
        let source = self.exchange.as_ref().map(|_| typeid::of::<X>());
        self.term.set(Term::Function(functions.add(self, source)));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn declare(&self, check: &mut Check<'_>) {
        self.term.set(check.leaf(self.term.get()));
    }

    fn take_error(&self) -> Option<M::Error> {
        self.error.take()
    }
}

carries_terms!(impl[C, F: Callable<X, M>, X, M: Mode] &PreparedFunction<C, F, X, M>;);

#[diagnostic::do_not_recommend]
impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Handler<X, F::Output>
    for &PreparedFunction<C, F, X, M>
{
    const EFFECT: Effect = Effect::Function;

    // Only a conversion asks, and that has no function.
    fn if_static(self, _: &mut dyn IfStatic<(X, F::Output)>) {}

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term.get()
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(match self.term.get() {
            unknown @ Term::Variable(_) => MemoKeyPart::Term(unknown),
            _ => MemoKeyPart::Function(self.identity()),
        });
    }

    #[inline]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        // In a plan, the compiler has already matched the function to this position.
        if const { M::Access::IS_READING } && (W::ONLY_READS || check.purpose() == Purpose::Read) {
            self.read(value, check);
        } else if !W::ONLY_READS && check.takes_slow_path() {
            walk_leaf(value, self.term.get(), self.source, check);
        }
    }

    #[inline]
    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<F::Output, R> {
        self.unless_stopped(rebuilder, |function| function.call(value))
    }

    #[inline]
    fn update(self, value: &mut X, rebuilder: &Rebuilder<'_>) {
        if const { M::RebuildKind::CAN_FAIL } && rebuilder.is_muted.get() {
            return;
        }
        if let Err(error) = self.function().call_mut(value) {
            self.error.set(Some(error));
            rebuilder.is_muted.set(true);
        }
    }
}

impl<'a, C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> RefHandler<'a, X, F::Output>
    for &PreparedFunction<C, F, X, M>
{
    #[inline]
    fn map_ref<R: RebuildKind>(
        self,
        value: &'a X,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<F::Output, R> {
        self.unless_stopped(rebuilder, |function| function.call_ref(value))
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Function
    for PreparedFunction<C, F, X, M>
{
    exchanges!();

    fn declared(&self) -> Term {
        self.term.get()
    }

    fn identity(&self) -> Identity {
        if let Some(own) = self.function().identity() {
            own
        } else if size_of::<F>() == 0 {
            Identity::Type(typeid::of::<F>())
        } else {
            Identity::Address(self.cell.borrow().as_ptr().addr())
        }
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        self.source.map(|codec| (codec().describe)(check))
    }

    fn visit<'v>(&self, held: &'v dyn Held, _: Term, check: &mut Check<'v>) {
        if const { M::Access::IS_READING } {
            Exchange::expect(&self.exchange).lend(held, |item| self.read(item, check));
        }
    }

    #[cfg(target_has_atomic = "ptr")]
    fn keep(&self) -> Option<Kept> {
        self.function().keep()
    }
}
