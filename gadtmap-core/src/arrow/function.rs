//! The prepared form of a user's function, which is a leaf of an arrow.
//!
//! A function is reached in two ways. In a `Seq<&str>`, the field of a `Const` is a plain `&str`,
//! and the function's [`Handler`] impl is called directly. In a `Seq<A>`, that field is a variable
//! which holds the `&str`. There the plan refers to the function by its number, and it is called
//! through its [`Function`] impl.

use core::borrow::Borrow;
use core::cell::{Cell, RefCell, RefMut};
use core::marker::PhantomData;

use super::exchange::{Exchange, exchanges};
use super::{Access, Mode, Prepared};
#[cfg(target_has_atomic = "ptr")]
use crate::engine::OwnedHandle;
use crate::engine::{
    Check, Function, FunctionIdentity, Functions, Held, MemoKey, MemoKeyPart, Purpose, RebuildKind,
    Rebuilder, WalkKind,
};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, LazyCodec, RefHandler, carries_terms, walk_leaf};
use crate::solve::Term;

/// A function from `X` that has the signature which the mode `M` asks for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a function from `{X}`",
    note = "`share` takes one closure, with an annotated argument"
)]
pub trait Callable<X, M: Mode> {
    /// The type that an `X` is mapped to. It is `X` itself if the function only reads or changes
    /// its item.
    type Output;

    /// Calls the function on an owned item.
    fn call(&mut self, item: X) -> Result<Self::Output, M::Error>;

    /// Calls the function on a borrowed item. Only a map by reference uses this.
    fn call_ref(&mut self, _item: &X) -> Result<Self::Output, M::Error> {
        unreachable!("this mode lends no items")
    }

    /// Lets the function change an item in place. Only a map in place uses this.
    fn call_mut(&mut self, _item: &mut X) -> Result<(), M::Error> {
        Ok(())
    }

    /// Lets the function read an item. Only a method that reads, such as `for_each_ref`, uses this.
    fn read(&mut self, _item: &X) -> Result<(), M::Error> {
        Ok(())
    }

    /// Returns the function's own identity, if it has one, as a `Func` does. Without one, two
    /// functions are compared by their type or by their address.
    fn identity(&self) -> Option<FunctionIdentity> {
        None
    }

    /// Returns a handle to the function that can outlive the map, if there is one. Only a `Func`
    /// has one, which lets a mapped `Func` in the value apply it to its results later.
    #[cfg(target_has_atomic = "ptr")]
    fn owned_handle(&self) -> Option<OwnedHandle> {
        None
    }
}

/// The user's function `F`, prepared for items of the type `X` in the mode `M`. A reference to it
/// is its handler.
pub struct PreparedFunction<C, F: Callable<X, M>, X, M: Mode> {
    /// Holds the function. It is a `RefCell<F>`, or an `Rc<RefCell<F>>` for a function from
    /// `share`.
    cell: C,
    /// The codec of `X`, if `X` is known to be `Data`.
    source: Option<LazyCodec<X>>,
    /// Unpacks and packs held data. It is `None` unless both types are known to be `Data`.
    exchange: Option<Exchange<X, F::Output>>,
    /// The term in the current check. It has the function's number, or is an unknown if the check
    /// is solving.
    term: Cell<Term>,
    /// The error that the function has returned, which waits here until the method takes it.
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

    /// Runs `call` on the function, unless some function has already failed. If `call` fails, this
    /// stores the error and stops the rebuild.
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

    /// Lets the function read `item`, unless some function has already failed. If it fails, this
    /// stores the error and stops the check.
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
    fn number_functions<'f>(&'f self, functions: &mut Functions<'f>) {
        let source = self.exchange.as_ref().map(|_| typeid::of::<X>());
        self.term.set(Term::Function(functions.add(self, source)));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_terms(&self, check: &mut Check<'_>) {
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

    // Only a conversion asks for this proof, and the arrow of a conversion has no functions.
    fn if_static(self, _: &mut dyn IfStatic<(X, F::Output)>) {}

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term.get()
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(match self.term.get() {
            unknown @ Term::Unknown(_) => MemoKeyPart::Term(unknown),
            _ => MemoKeyPart::Function(self.identity()),
        });
    }

    #[inline]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        // A check that only plans has nothing to do here, since the compiler has already matched
        // the function to the type at this position.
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

    fn identity(&self) -> FunctionIdentity {
        if let Some(own) = self.function().identity() {
            own
        } else if size_of::<F>() == 0 {
            FunctionIdentity::Type(typeid::of::<F>())
        } else {
            FunctionIdentity::Address(self.cell.borrow().as_ptr().addr())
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
    fn owned_handle(&self) -> Option<OwnedHandle> {
        self.function().owned_handle()
    }
}
