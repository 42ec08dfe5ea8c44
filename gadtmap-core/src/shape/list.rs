//! Lists of types, which let one impl serve any number of parameters.

use crate::check::{Check, Checkers, Leaf};
use crate::data::Codec;

/// The most parameters that a type can map: the longest tuple of arrows.
pub(crate) const MAX_PARAMS: usize = 12;

/// The empty list.
#[derive(Clone, Copy)]
pub struct Nil;

/// A list with a first element.
#[derive(Clone, Copy)]
pub struct Cons<H, T>(pub H, pub T);

/// The mapped parameters of a type.
///
/// [`Nil`] has a head and a tail too, so that generic code can split any list.
pub trait Params: Sized {
    /// The first parameter.
    type Head;
    /// The others.
    type Tail: Params;
    /// An optional [`Codec`] for each parameter.
    type Codecs: Copy;
    /// A checker for each parameter that reads it as a variable of the specification.
    type Unknowns: Checkers<Self>;

    /// The number of parameters.
    const LEN: usize;
    /// The sum of their sizes.
    const SIZE: usize;
    /// No codec for any parameter.
    const NO_CODECS: Self::Codecs;

    /// Takes each codec from `first` if it is there, and from `second` if not.
    fn either(first: Self::Codecs, second: Self::Codecs) -> Self::Codecs;

    /// Declares a new variable for each parameter.
    fn unknowns(codecs: Self::Codecs, check: &mut Check<'_>) -> Self::Unknowns;
}

impl Params for Nil {
    type Head = ();
    type Tail = Nil;
    type Codecs = Nil;
    type Unknowns = Nil;

    const LEN: usize = 0;
    const SIZE: usize = 0;
    const NO_CODECS: Nil = Nil;

    #[inline]
    fn either(_: Nil, _: Nil) -> Nil {
        Nil
    }

    fn unknowns(_: Nil, _: &mut Check<'_>) -> Nil {
        Nil
    }
}

impl<H, T: Params> Params for Cons<H, T> {
    type Head = H;
    type Tail = T;
    type Codecs = Cons<Option<Codec<H>>, T::Codecs>;
    type Unknowns = Cons<Leaf<H, false>, T::Unknowns>;

    const LEN: usize = 1 + T::LEN;
    const SIZE: usize = size_of::<H>() + T::SIZE;
    const NO_CODECS: Self::Codecs = Cons(None, T::NO_CODECS);

    #[inline]
    fn either(first: Self::Codecs, second: Self::Codecs) -> Self::Codecs {
        Cons(first.0.or(second.0), T::either(first.1, second.1))
    }

    fn unknowns(codecs: Self::Codecs, check: &mut Check<'_>) -> Self::Unknowns {
        let head = Leaf::new(check.unknown(), codecs.0.map(|codec| codec.recall));
        Cons(head, T::unknowns(codecs.1, check))
    }
}

macro_rules! list_type {
    () => { $crate::shape::Nil };
    ($head:ty $(, $tail:ty)*) => {
        $crate::shape::Cons<$head, $crate::shape::list_type!($($tail),*)>
    };
}

/// Calls a macro for each tuple length, with `(position name Source Target)` for each element.
macro_rules! for_each_tuple {
    ($callback:ident) => {
        $crate::shape::for_each_tuple!($callback []
            (0 x0 X0 Y0) (1 x1 X1 Y1) (2 x2 X2 Y2) (3 x3 X3 Y3) (4 x4 X4 Y4) (5 x5 X5 Y5)
            (6 x6 X6 Y6) (7 x7 X7 Y7) (8 x8 X8 Y8) (9 x9 X9 Y9) (10 x10 X10 Y10) (11 x11 X11 Y11));
    };
    ($callback:ident [$($done:tt)*]) => {};
    ($callback:ident [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $callback!($($done)* $next);
        $crate::shape::for_each_tuple!($callback [$($done)* $next] $($rest)*);
    };
}

pub(crate) use {for_each_tuple, list_type};
