//! The leaves of an arrow that are the user's functions.

use alloc::rc::Rc;
use core::any::{TypeId, type_name};
use core::borrow::Borrow;
use core::cell::{Cell, RefCell};
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::erased::{Erased, Identity};
use super::{Arrow, Callee, Prepared};
use crate::check::{Check, Leaf};
use crate::data::{Codec, Recall, Value, vars};
use crate::rebuild::{Access, ByRef, ByValue, Fallible, Input, Mode, Plain, Run, Stop, Stopped};
use crate::shape::Head;

/// The arrow that [`share`] makes. Its clones are all the same function.
pub struct Share<F>(Rc<RefCell<F>>);

/// A handle to `function` that can stand in several places of one arrow.
///
/// A repeated variable needs the same function twice. Two copies of a `fn` item, or of a closure
/// that captures nothing, are known to be the same. Any other closure has to be shared.
///
/// ```
/// use gadtmap::{Data, GadtMap, Is, share, vars::A};
///
/// #[derive(Debug, PartialEq, GadtMap)]
/// enum Twice<T: Data> {
///     #[gadt(exists(A))]
///     Of(Is<T, (A, A)>, A),
/// }
///
/// let step = 5;
/// let add = share(move |n: i32| n + step);
/// assert_eq!(Twice::of(1).try_map((add.clone(), add)).unwrap(), Twice::of(6));
/// ```
pub fn share<F>(function: F) -> Share<F> {
    Share(Rc::new(RefCell::new(function)))
}

impl<F> Clone for Share<F> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<F> Debug for Share<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Share").finish_non_exhaustive()
    }
}

impl<X, M: Mode, F: Callable<X, M>> Arrow<X, M> for Share<F> {
    type Output = F::Output;
    type Prepared = Function<Rc<RefCell<F>>, F, X, M>;

    fn prepare(self, source: Option<Codec<X>>, target: Option<Codec<F::Output>>) -> Self::Prepared {
        Function::new(self.0, source, target)
    }
}

/// A closure with the signature that the mode `M` asks for.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a function from `{X}`",
    note = "`share` takes one closure, with an annotated argument"
)]
pub trait Callable<X, M: Mode> {
    /// What it returns when it succeeds.
    type Output;

    /// Calls it.
    fn call<'a>(&mut self, input: Input<'a, M, X>) -> Result<Self::Output, M::Error>
    where
        X: 'a;
}

macro_rules! closures_are_arrows {
    ($(impl[$($error:ident)?] $mode:ty: FnMut($argument:ty) -> $result:ty => $wrap:path;)*) => {$(
        impl<X, Y, R, $($error,)? F: FnMut($argument) -> $result> Callable<X, $mode> for F {
            type Output = Y;

            #[inline]
            fn call<'a>(&mut self, input: Input<'a, $mode, X>) -> Result<Y, <$mode as Mode>::Error>
            where
                X: 'a,
            {
                $wrap(self(input))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<X, Y, R, $($error,)? F: FnMut($argument) -> $result> Arrow<X, $mode> for F {
            type Output = Y;
            type Prepared = Function<RefCell<F>, F, X, $mode>;

            #[inline]
            fn prepare(self, source: Option<Codec<X>>, target: Option<Codec<Y>>) -> Self::Prepared {
                Function::new(RefCell::new(self), source, target)
            }
        }
    )*};
}

closures_are_arrows! {
    impl[] Plain<ByValue, R>: FnMut(X) -> Y => Ok;
    impl[] Plain<ByRef, R>: FnMut(&X) -> Y => Ok;
    impl[E] Fallible<E, ByValue, R>: FnMut(X) -> Result<Y, E> => core::convert::identity;
    impl[E] Fallible<E, ByRef, R>: FnMut(&X) -> Result<Y, E> => core::convert::identity;
}

/// The parts of two codecs that a function needs for every variable. A map of a small value spends
/// much of its time setting these up, so the rest stay behind [`Recall`].
struct Exchange<X, Y> {
    fits: fn(&Value) -> bool,
    take: fn(&mut Value) -> X,
    put: fn(Y, &mut Value),
}

/// A prepared function `F`, kept in the cell `C`.
pub struct Function<C, F: Callable<X, M>, X, M: Mode> {
    cell: C,
    source: Option<Recall<X>>,
    exchange: Option<Exchange<X, F::Output>>,
    error: Cell<Option<M::Error>>,
    function: PhantomData<F>,
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Function<C, F, X, M> {
    #[inline]
    fn new(cell: C, source: Option<Codec<X>>, target: Option<Codec<F::Output>>) -> Self {
        Self {
            cell,
            source: source.map(|codec| codec.recall),
            exchange: source.zip(target).map(|(source, target)| Exchange {
                fits: source.fits,
                take: source.take,
                put: target.put,
            }),
            error: Cell::new(None),
            function: PhantomData,
        }
    }

    #[inline]
    fn exchange(&self) -> &Exchange<X, F::Output> {
        let exchange = self.exchange.as_ref();
        exchange.expect("the check gives data from a variable only to a function that accepts it")
    }
}

impl<C, F, X, M> Prepared<X, F::Output, M> for Function<C, F, X, M>
where
    C: Borrow<RefCell<F>>,
    F: Callable<X, M>,
    M: Mode,
{
    type Checker = Leaf<X, false>;

    const FUNCTIONS: usize = 1;

    #[inline]
    fn callee(&self, _: usize) -> Callee<'_> {
        Callee { function: self, accepts: self.exchange.as_ref().map(|exchange| exchange.fits) }
    }

    #[inline]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker {
        Leaf::new(check.next_function(), self.source)
    }

    #[inline]
    fn map<'a>(&self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<F::Output, M::Stop>
    where
        X: 'a,
    {
        if M::Stop::IS_POSSIBLE && run.is_stopped() {
            return Err(M::Stop::raise());
        }
        let result = self.cell.borrow().borrow_mut().call(input);
        result.map_err(|error| {
            self.error.set(Some(error));
            run.stop();
            M::Stop::raise()
        })
    }

    fn take_error(&self) -> Option<M::Error> {
        self.error.take()
    }
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Erased for Function<C, F, X, M> {
    fn identity(&self) -> Identity {
        if size_of::<F>() == 0 {
            Identity::Type(typeid::of::<F>())
        } else {
            Identity::Cell(self.cell.borrow().as_ptr().addr())
        }
    }

    fn source_name(&self) -> &'static str {
        type_name::<X>()
    }

    fn could_take(&self, closed: TypeId) -> bool {
        let source = typeid::of::<X>();
        let holds_variable = self.source.is_some_and(|codec| codec().holds_variable);
        source == closed || holds_variable || vars::includes(source)
    }

    fn could_split(&self, head: &Head) -> bool {
        self.source.is_none_or(|codec| (codec().describe)().could_have(head))
    }

    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped> {
        let Exchange { take, put, .. } = *self.exchange();
        let mut home = None;
        let input = M::Access::pass_owned(take(value), &mut home);
        put(Prepared::map(self, input, run).map_err(|_| Stopped)?, value);
        Ok(())
    }

    fn apply_ref(&self, value: &Value, run: &Run<'_>) -> Result<Value, Stopped> {
        let borrowed = self.source.and_then(|codec| (codec().borrow)(value));
        let Some(input) = borrowed.and_then(M::Access::pass_borrowed) else {
            let mut copy = value.clone();
            return self.apply(&mut copy, run).map(|()| copy);
        };
        let output = Prepared::map(self, input, run).map_err(|_| Stopped)?;
        let mut result = Value::EMPTY;
        (self.exchange().put)(output, &mut result);
        Ok(result)
    }
}
