//! Type-level lists, written as nested pairs such as `(X, (Y, ()))`. They let one impl serve any
//! number of parameters.

use core::marker::PhantomData;

use super::unknown::Unknown;
use super::{Handlers, Keep, LazyCodec, RefHandlers, Unvisited};
use crate::engine::Check;

/// A list of a type's parameters, written as nested pairs. The list for `Result<T, E>` is
/// `(T, (E, ()))`, and the empty list is `()`.
pub trait Params: Sized {
    /// The first parameter. The empty list has `()` here and in `Rest`, so that generic code can
    /// split any list.
    #[doc(hidden)]
    type First;
    /// The list without its first parameter.
    #[doc(hidden)]
    type Rest: Params;
    /// A list with an optional codec for each parameter.
    #[doc(hidden)]
    type Codecs: Copy;
    /// A list with a handler for each parameter, which treats its arrow as an unknown to solve for.
    #[doc(hidden)]
    type Unknowns: Handlers<Self, Self>;

    /// A list with a handler for each parameter, which lends no item. Lending uses it for the fixed
    /// indices.
    #[doc(hidden)]
    type Unvisited: for<'a> RefHandlers<'a, Self, Self>;

    /// The value of [`Self::Unvisited`].
    #[doc(hidden)]
    const UNVISITED: Self::Unvisited;
    /// The number of parameters.
    #[doc(hidden)]
    const LEN: usize;
    /// The sum of the sizes of the parameters, in bytes.
    #[doc(hidden)]
    const SIZE: usize;
    /// The list of codecs that has `None` for every parameter.
    #[doc(hidden)]
    const NO_CODECS: Self::Codecs;

    /// Takes each codec from `first` if it is there, and from `second` if not.
    #[doc(hidden)]
    fn either(first: Self::Codecs, second: Self::Codecs) -> Self::Codecs;

    /// Creates a new unknown in `check` for each parameter, and returns their handlers.
    #[doc(hidden)]
    fn unknowns(codecs: Self::Codecs, check: &mut Check<'_>) -> Self::Unknowns;
}

impl Params for () {
    type First = ();
    type Rest = ();
    type Codecs = ();
    type Unknowns = ();
    type Unvisited = ();

    const UNVISITED: () = ();
    const LEN: usize = 0;
    const SIZE: usize = 0;
    const NO_CODECS: () = ();

    #[inline]
    fn either((): (), (): ()) {}

    fn unknowns((): (), _: &mut Check<'_>) {}
}

impl<H, T: Params> Params for (H, T) {
    type First = H;
    type Rest = T;
    type Codecs = (Option<LazyCodec<H>>, T::Codecs);
    type Unknowns = (Unknown<H>, T::Unknowns);
    type Unvisited = (Unvisited<Keep<H>>, T::Unvisited);

    const UNVISITED: Self::Unvisited = (Unvisited(Keep::NEW), T::UNVISITED);
    const LEN: usize = 1 + T::LEN;
    const SIZE: usize = size_of::<H>() + T::SIZE;
    const NO_CODECS: Self::Codecs = (None, T::NO_CODECS);

    #[inline]
    fn either(first: Self::Codecs, second: Self::Codecs) -> Self::Codecs {
        (first.0.or(second.0), T::either(first.1, second.1))
    }

    fn unknowns(codecs: Self::Codecs, check: &mut Check<'_>) -> Self::Unknowns {
        (Unknown::new(codecs.0, check), T::unknowns(codecs.1, check))
    }
}

/// The first position in a type-level list.
pub enum Here {}

/// The position after `P` in a type-level list. For example, `There<Here>` is the second.
pub struct There<P>(PhantomData<P>);

/// Indexes a type-level list by the position `P`. Every position past the end gives `()`.
pub trait Nth<P> {
    /// The type of the element at that position.
    type Item;
    /// Returns the element at that position.
    fn nth(self) -> Self::Item;
}

impl<P> Nth<P> for () {
    type Item = ();

    fn nth(self) {}
}

impl<H, T> Nth<Here> for (H, T) {
    type Item = H;

    #[inline]
    fn nth(self) -> H {
        self.0
    }
}

impl<P, H, T: Nth<P>> Nth<There<P>> for (H, T) {
    type Item = T::Item;

    #[inline]
    fn nth(self) -> T::Item {
        self.1.nth()
    }
}

/// Writes a type-level list. `list!(X, Y)` is `(X, (Y, ()))`, and `list!(X, Y; Rest)` is
/// `(X, (Y, Rest))`.
macro_rules! list {
    () => { () };
    (; $rest:ty) => { $rest };
    ($first:ty $(, $others:ty)* $(; $rest:ty)?) => {
        ($first, $crate::shape::list!($($others),* $(; $rest)?))
    };
}

/// Calls the macro `$callback` once for each length of tuple from 1 to 12.
///
/// For each element it passes a group such as `(0 x0 X0 Y0 H0)`. That has the position, a name for
/// a local, and names for the source type, the target type and the handler.
macro_rules! for_each_tuple {
    ($callback:ident) => {
        $crate::shape::for_each_tuple!($callback []
            (0 x0 X0 Y0 H0) (1 x1 X1 Y1 H1) (2 x2 X2 Y2 H2) (3 x3 X3 Y3 H3) (4 x4 X4 Y4 H4)
            (5 x5 X5 Y5 H5) (6 x6 X6 Y6 H6) (7 x7 X7 Y7 H7) (8 x8 X8 Y8 H8) (9 x9 X9 Y9 H9)
            (10 x10 X10 Y10 H10) (11 x11 X11 Y11 H11));
    };
    ($callback:ident [$($done:tt)*]) => {};
    ($callback:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $callback!($($done)* $next);
        $crate::shape::for_each_tuple!($callback [$($done)* $next] $($rest)*);
    };
}

/// Writes the [`Arity`](super::Shape::Arity) that counts the given types. `arity!(X, Y)` is
/// `((), ((), ()))`.
macro_rules! arity {
    () => { () };
    ($first:ty $(, $rest:ty)*) => { ((), $crate::shape::arity!($($rest),*)) };
}

pub(crate) use {arity, for_each_tuple, list};
