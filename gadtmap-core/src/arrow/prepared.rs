//! An arrow that knows its types, as the check and the rebuild see it.

use typewit::TypeEq;

use super::Callee;
use crate::check::{Check, Checker, Checkers};
use crate::rebuild::{Input, Mapper, Mappers, Mode, Run};
use crate::shape::{Cons, Nil, Params};

/// An arrow from `X` to `Y` that is ready to run.
pub trait Prepared<X, Y, M: Mode> {
    /// Its specification.
    type Checker: Checker<X>;

    /// How many functions it has.
    const FUNCTIONS: usize = 0;

    /// Whether [`needs_check`](Self::needs_check) could hold.
    const MAY_NEED_CHECK: bool = false;

    /// Proof that the type does not change.
    const SAME_TYPE: Option<TypeEq<X, Y>> = None;

    /// Whether it goes into a type that has an index or a variable. If not, Theorem 1 applies.
    #[inline]
    fn needs_check() -> bool {
        false
    }

    /// Its function at `position` from the left.
    fn callee(&self, _position: usize) -> Callee<'_> {
        unreachable!("it has no functions")
    }

    /// Gives its parts their terms, in the same order.
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker;

    /// Maps one value.
    fn map<'a>(&self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a;

    /// The error of the function that failed.
    fn take_error(&self) -> Option<M::Error> {
        None
    }
}

impl<X, Y, M: Mode, P: Prepared<X, Y, M>> Mapper<X, Y, M> for &P {
    const IS_ID: bool = P::Checker::IS_ID;
    const SAME_TYPE: Option<TypeEq<X, Y>> = P::SAME_TYPE;

    #[inline]
    fn map<'a>(self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
    {
        P::map(self, input, run)
    }
}

/// One [`Prepared`] arrow for each parameter. Each item does for all what its namesake does for
/// one.
pub trait PreparedList<Xs: Params, Ys: Params, M: Mode> {
    type Checkers: Checkers<Xs>;
    type Mappers<'p>: Mappers<Xs, Ys, M>
    where
        Self: 'p;

    const FUNCTIONS: usize;
    const MAY_NEED_CHECK: bool;

    fn needs_check() -> bool;
    fn callee(&self, position: usize) -> Callee<'_>;
    fn declare(&self, check: &mut Check<'_>) -> Self::Checkers;
    fn mappers(&self) -> Self::Mappers<'_>;
    fn take_error(&self) -> Option<M::Error>;
}

impl<M: Mode> PreparedList<Nil, Nil, M> for Nil {
    type Checkers = Nil;
    type Mappers<'p> = Nil;

    const FUNCTIONS: usize = 0;
    const MAY_NEED_CHECK: bool = false;

    #[inline]
    fn needs_check() -> bool {
        false
    }

    fn callee(&self, _: usize) -> Callee<'_> {
        unreachable!("it has no functions")
    }

    #[inline(always)]
    fn declare(&self, _: &mut Check<'_>) -> Nil {
        Nil
    }

    #[inline]
    fn mappers(&self) -> Nil {
        Nil
    }

    fn take_error(&self) -> Option<M::Error> {
        None
    }
}

impl<X, Y, Xs, Ys, M, H, T> PreparedList<Cons<X, Xs>, Cons<Y, Ys>, M> for Cons<H, T>
where
    Xs: Params,
    Ys: Params,
    M: Mode,
    H: Prepared<X, Y, M>,
    T: PreparedList<Xs, Ys, M>,
{
    type Checkers = Cons<H::Checker, T::Checkers>;
    type Mappers<'p>
        = Cons<&'p H, T::Mappers<'p>>
    where
        Self: 'p;

    const FUNCTIONS: usize = H::FUNCTIONS + T::FUNCTIONS;
    const MAY_NEED_CHECK: bool = H::MAY_NEED_CHECK || T::MAY_NEED_CHECK;

    #[inline]
    fn needs_check() -> bool {
        H::needs_check() || T::needs_check()
    }

    #[inline]
    fn callee(&self, position: usize) -> Callee<'_> {
        match position.checked_sub(H::FUNCTIONS) {
            None => self.0.callee(position),
            Some(in_tail) => self.1.callee(in_tail),
        }
    }

    #[inline(always)]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checkers {
        Cons(self.0.declare(check), self.1.declare(check))
    }

    #[inline]
    fn mappers(&self) -> Self::Mappers<'_> {
        Cons(&self.0, self.1.mappers())
    }

    fn take_error(&self) -> Option<M::Error> {
        self.0.take_error().or_else(|| self.1.take_error())
    }
}
