//! Makes arrows of the user's functions: closures, closures wrapped by [`share`], and `Func`s.
//!
//! Each gets an impl of [`Arrow`] that prepares it as a [`PreparedFunction`]. Closures and `Func`s
//! also get an impl of [`Callable`] for each mode that they suit, which says how to call them.

use alloc::rc::Rc;
use core::cell::RefCell;
use core::convert::{Infallible, identity};
use core::fmt::{self, Debug};

use super::function::{Callable, PreparedFunction};
use super::{Arrow, ByMut, ByRef, ByValue, Fallible, Mode, Plain, Reading};
#[cfg(target_has_atomic = "ptr")]
use crate::data::{Data, Func};
#[cfg(target_has_atomic = "ptr")]
use crate::engine::{Function, FunctionIdentity, OwnedHandle};
use crate::shape::LazyCodec;

/// The arrow that [`share`] returns. All its clones count as the same function.
pub struct Share<F>(Rc<RefCell<F>>);

/// Wraps `function` so that it can be used in several places of one arrow, and counts as the same
/// function in each.
///
/// In the example, the index `(A, A)` says that both halves of the pair have the same type. So both
/// halves must be mapped by the same function.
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
///
/// You do not need `share` for a `fn` item, or for a closure that captures nothing, since two
/// copies of those are known to be the same. Any other closure has to be shared.
#[must_use]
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

#[doc(hidden)]
impl<X, M: Mode, F: Callable<X, M>> Arrow<X, M> for Share<F> {
    type Output = F::Output;
    type Prepared = PreparedFunction<Rc<RefCell<F>>, F, X, M>;

    fn prepare(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<F::Output>>,
    ) -> Self::Prepared {
        PreparedFunction::new(self.0, source, target)
    }
}

/// Implements [`Callable`] and [`Arrow`] in the mode `$mode`, for every closure with the given
/// signature. The items in the braces are the methods of `Callable`.
macro_rules! closures {
    (impl[$($generics:ident),*] $mode:ty: [$($signature:tt)*] => $output:ty { $($items:tt)* }) => {
        impl<X, $($generics,)* F: $($signature)*> Callable<X, $mode> for F {
            type Output = $output;

            $($items)*
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<X, $($generics,)* F: $($signature)*> Arrow<X, $mode> for F {
            type Output = $output;
            type Prepared = PreparedFunction<RefCell<F>, F, X, $mode>;

            #[inline]
            fn prepare(
                self, source: Option<LazyCodec<X>>, target: Option<LazyCodec<$output>>,
            ) -> Self::Prepared {
                PreparedFunction::new(RefCell::new(self), source, target)
            }
        }
    };
}

/// Calls `closures!` for each mode that takes functions. It is used once for the modes that cannot
/// fail, and once for those that can.
///
/// `$Mode` wraps each mode, and is [`Infallibly`] or [`Fallible`]. `$made` is the return type of a
/// closure that makes a new item, and `$read` is that of a closure that only reads or changes one.
/// `$wrap` turns what a closure returns into a `Result`.
macro_rules! in_each_mode {
    ($Mode:ident[$($E:ident)?], $Error:ty, $wrap:path, makes $made:ty $(, reads $read:ty)?) => {
        in_each_mode!(@by_value $Mode<$($E,)? Plain>, [$($E)?], $Error, $wrap, $made);
        in_each_mode!(@by_value $Mode<$($E,)? ByValue>, [$($E)?], $Error, $wrap, $made);

        closures!(impl[Y $(, $E)?] $Mode<$($E,)? ByRef>: [FnMut(&X) -> $made] => Y {
            fn call(&mut self, item: X) -> Result<Y, $Error> {
                $wrap(self(&item))
            }

            #[inline]
            fn call_ref(&mut self, item: &X) -> Result<Y, $Error> {
                $wrap(self(item))
            }
        });

        closures!(impl[$($E)?] $Mode<$($E,)? ByMut>: [FnMut(&mut X) $(-> $read)?] => X {
            fn call(&mut self, mut item: X) -> Result<X, $Error> {
                $wrap(self(&mut item)).map(|()| item)
            }

            #[inline]
            fn call_mut(&mut self, item: &mut X) -> Result<(), $Error> {
                $wrap(self(item))
            }
        });

        closures!(impl[$($E)?] $Mode<$($E,)? Reading>: [FnMut(&X) $(-> $read)?] => X {
            fn call(&mut self, item: X) -> Result<X, $Error> {
                $wrap(self(&item)).map(|()| item)
            }

            #[inline]
            fn read(&mut self, item: &X) -> Result<(), $Error> {
                $wrap(self(item))
            }
        });
    };
    (@by_value $mode:ty, [$($E:ident)?], $Error:ty, $wrap:path, $made:ty) => {
        closures!(impl[Y $(, $E)?] $mode: [FnMut(X) -> $made] => Y {
            #[inline]
            fn call(&mut self, item: X) -> Result<Y, $Error> {
                $wrap(self(item))
            }
        });
    };
}

/// The mode `M` itself. `in_each_mode!` takes this in place of [`Fallible`] for the modes that
/// cannot fail.
type Infallibly<M> = M;

in_each_mode!(Infallibly[], Infallible, Ok, makes Y);
in_each_mode!(Fallible[E], E, identity, makes Result<Y, E>, reads Result<(), E>);

/// Implements [`Callable`] and [`Arrow`] for `Func` in each given mode, which must pass items by
/// value. A `Func` never fails, even in a fallible mode.
macro_rules! funcs {
    ($(impl[$($generics:ident),*] $mode:ty;)*) => {$(
        #[cfg(target_has_atomic = "ptr")]
        impl<X: Data, Y: Data, $($generics),*> Callable<X, $mode> for Func<X, Y> {
            type Output = Y;

            fn call(&mut self, item: X) -> Result<Y, <$mode as Mode>::Error> {
                Ok(Func::call(self, item))
            }

            fn identity(&self) -> Option<FunctionIdentity> {
                Some(self.body().identity())
            }

            fn owned_handle(&self) -> Option<OwnedHandle> {
                self.body().owned_handle()
            }
        }

        #[cfg(target_has_atomic = "ptr")]
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<X: Data, Y: Data, $($generics),*> Arrow<X, $mode> for Func<X, Y> {
            type Output = Y;
            type Prepared = PreparedFunction<RefCell<Self>, Self, X, $mode>;

            fn prepare(self, _: Option<LazyCodec<X>>, _: Option<LazyCodec<Y>>) -> Self::Prepared {
                PreparedFunction::new(RefCell::new(self), Some(|| X::CODEC), Some(|| Y::CODEC))
            }
        }
    )*};
}

funcs! {
    impl[] Plain;
    impl[] ByValue;
    impl[E] Fallible<E, Plain>;
    impl[E] Fallible<E, ByValue>;
}
