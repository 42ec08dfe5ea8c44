//! An arrow that knows its types, and lends the handler that runs it.

use super::Mode;
use crate::engine::{Check, Functions};
use crate::reflect::TypeFlags;
use crate::shape::{Handlers, Params, RefHandler, RefHandlers};

/// An arrow from `X` to `Y` that is ready to run in the mode `M`.
pub trait Prepared<X, Y, M: Mode> {
    type Handler<'p>: for<'a> RefHandler<'a, X, Y>
    where
        Self: 'p;

    /// What the types that it goes into say of themselves.
    const FLAGS: TypeFlags = TypeFlags::NONE;

    fn handler(&self) -> Self::Handler<'_>;

    /// Gives its functions their numbers.
    #[inline]
    fn register<'f>(&'f self, _functions: &mut Functions<'f>) {}

    /// Gives its parts their terms for one run of the check. A run that solves replaces those
    /// numbers, so it comes last.
    #[inline]
    fn declare(&self, _check: &mut Check<'_>) {}

    /// The error of the function that failed.
    fn take_error(&self) -> Option<M::Error> {
        None
    }
}

/// One [`Prepared`] arrow for each parameter. Each item does for all what its namesake does for
/// one.
pub trait PreparedList<Xs: Params, Ys: Params, M: Mode> {
    type Handlers<'p>: Handlers<Xs, Ys> + for<'a> RefHandlers<'a, Xs, Ys>
    where
        Self: 'p;

    const FLAGS: TypeFlags;

    fn handlers(&self) -> Self::Handlers<'_>;
    fn register<'f>(&'f self, functions: &mut Functions<'f>);
    fn declare(&self, check: &mut Check<'_>);
    fn take_error(&self) -> Option<M::Error>;
}

impl<M: Mode> PreparedList<(), (), M> for () {
    type Handlers<'p> = ();

    const FLAGS: TypeFlags = TypeFlags::NONE;

    #[inline]
    fn handlers(&self) {}

    #[inline]
    fn register<'f>(&'f self, _: &mut Functions<'f>) {}

    #[inline]
    fn declare(&self, _: &mut Check<'_>) {}

    fn take_error(&self) -> Option<M::Error> {
        None
    }
}

impl<X, Y, Xs: Params, Ys: Params, M: Mode, H, T> PreparedList<(X, Xs), (Y, Ys), M> for (H, T)
where
    H: Prepared<X, Y, M>,
    T: PreparedList<Xs, Ys, M>,
{
    type Handlers<'p>
        = (H::Handler<'p>, T::Handlers<'p>)
    where
        Self: 'p;

    const FLAGS: TypeFlags = H::FLAGS.and(T::FLAGS);

    #[inline]
    fn handlers(&self) -> Self::Handlers<'_> {
        (self.0.handler(), self.1.handlers())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn register<'f>(&'f self, functions: &mut Functions<'f>) {
        self.0.register(functions);
        self.1.register(functions);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn declare(&self, check: &mut Check<'_>) {
        self.0.declare(check);
        self.1.declare(check);
    }

    fn take_error(&self) -> Option<M::Error> {
        self.0.take_error().or_else(|| self.1.take_error())
    }
}
