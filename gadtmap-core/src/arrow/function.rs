//! The leaves of an arrow that are the user's functions.

use alloc::rc::Rc;
use core::any::{TypeId, type_name};
use core::borrow::Borrow;
use core::cell::{Cell, RefCell};
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::{Arrow, Prepared, Registry};
use crate::check::{Check, Leaf};
use crate::data::{Codec, Value, vars};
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

            #[inline(always)]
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

            #[inline(always)]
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

/// A prepared function `F`, kept in the cell `C`.
pub struct Function<C, F: Callable<X, M>, X, M: Mode> {
    cell: C,
    source: Option<Codec<X>>,
    pack: Option<fn(F::Output) -> Value>,
    error: Cell<Option<M::Error>>,
    function: PhantomData<F>,
}

impl<C: Borrow<RefCell<F>>, F: Callable<X, M>, X, M: Mode> Function<C, F, X, M> {
    #[inline(always)]
    fn new(cell: C, source: Option<Codec<X>>, target: Option<Codec<F::Output>>) -> Self {
        Self {
            cell,
            source,
            pack: target.map(|codec| codec.pack),
            error: Cell::new(None),
            function: PhantomData,
        }
    }

    #[inline(always)]
    fn codecs(&self) -> (&Codec<X>, fn(F::Output) -> Value) {
        let codecs = self.source.as_ref().zip(self.pack);
        codecs.expect("the check gives data from a variable only to a function that accepts it")
    }

    #[inline(always)]
    fn call_and_pack(&self, input: Input<'_, M, X>, run: &Run<'_>) -> Result<Value, Stopped> {
        let (_, pack) = self.codecs();
        Prepared::map(self, input, run)
            .map(pack)
            .map_err(|_| Stopped)
    }
}

impl<C, F, X, M> Prepared<X, F::Output, M> for Function<C, F, X, M>
where
    C: Borrow<RefCell<F>>,
    F: Callable<X, M>,
    M: Mode,
{
    type Checker = Leaf<X, false>;

    #[inline(always)]
    fn register<'p>(&'p self, functions: &mut Registry<'p>) {
        functions.push(self);
    }

    #[inline(always)]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker {
        Leaf::new(check.next_function(), self.source.map(|codec| codec.visit))
    }

    #[inline(always)]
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

/// The functions of an arrow, from the left.
pub(crate) type Functions<'f> = [&'f dyn Erased];

/// What makes two functions certainly equal.
#[derive(PartialEq)]
pub enum Identity {
    /// A zero-sized type has one value.
    Type(TypeId),
    /// Only the clones of a [`Share`] have their cell in common.
    Cell(usize),
}

/// A function, as the code that handles variables sees it.
pub trait Erased {
    /// What it is equal to.
    fn identity(&self) -> Identity;

    /// The name of its argument's type.
    fn source_name(&self) -> &'static str;

    /// Whether its argument could be of this closed type.
    fn could_take(&self, closed: TypeId) -> bool;

    /// Whether its argument could be built by `head`.
    fn could_split(&self, head: &Head) -> bool;

    /// Whether `value` is of its argument's type, or `None` if its types are not known to be `Data`.
    fn accepts(&self, value: &Value) -> Option<bool>;

    /// Calls it on a value that it accepts.
    fn apply(&self, value: Value, run: &Run<'_>) -> Result<Value, Stopped>;

    /// The same from a reference.
    fn apply_ref(&self, value: &Value, run: &Run<'_>) -> Result<Value, Stopped>;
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
        let holds_variable = self.source.is_some_and(|codec| codec.holds_variable);
        source == closed || holds_variable || vars::includes(source)
    }

    fn could_split(&self, head: &Head) -> bool {
        self.source
            .is_none_or(|codec| (codec.describe)().could_have(head))
    }

    #[inline]
    fn accepts(&self, value: &Value) -> Option<bool> {
        self.pack
            .and(self.source.as_ref())
            .map(|codec| (codec.fits)(value))
    }

    fn apply(&self, value: Value, run: &Run<'_>) -> Result<Value, Stopped> {
        let data = (self.codecs().0.unpack)(value);
        self.call_and_pack(M::Access::pass_owned(data, &mut None), run)
    }

    fn apply_ref(&self, value: &Value, run: &Run<'_>) -> Result<Value, Stopped> {
        match (self.codecs().0.borrow)(value).and_then(M::Access::pass_borrowed) {
            Some(input) => self.call_and_pack(input, run),
            None => self.apply(value.clone(), run),
        }
    }
}
