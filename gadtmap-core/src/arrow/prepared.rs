//! The trait of prepared arrows, which know their types and provide the handlers that run them.

use super::Mode;
use crate::engine::{Check, Functions};
use crate::reflect::TypeFlags;
use crate::shape::{Handlers, Params, RefHandler, RefHandlers};

/// An arrow from `X` to `Y` that is ready to run in the mode `M`.
///
/// It owns the user's functions, and the state that they have during one call. A method that needs
/// the check calls [`number_functions`](Self::number_functions) once, and
/// [`build_terms`](Self::build_terms) at the start of each check. Both passes then go through the
/// [`handler`](Self::handler).
pub trait Prepared<X, Y, M: Mode> {
    /// The handler that runs this arrow. It is usually `&Self`, since a handler must be `Copy`.
    type Handler<'p>: for<'a> RefHandler<'a, X, Y>
    where
        Self: 'p;

    /// The flags that are known at compile time for the types that the arrow goes into. They decide
    /// whether the check is compiled at all.
    const FLAGS: TypeFlags = TypeFlags::NONE;

    /// Returns the handler that runs this arrow.
    fn handler(&self) -> Self::Handler<'_>;

    /// Adds the arrow's functions and `lift`s to `functions`, from left to right. That gives each
    /// the number by which terms and the plan refer to it.
    #[inline]
    fn number_functions<'f>(&'f self, _functions: &mut Functions<'f>) {}

    /// Gives each part of the arrow its term for one check.
    ///
    /// A check with `Purpose::Solve` overwrites the number of each function with an unknown. So it
    /// must be the last check that uses this arrow.
    #[inline]
    fn build_terms(&self, _check: &mut Check<'_>) {}

    /// Takes the error out of the function that failed, if one did.
    fn take_error(&self) -> Option<M::Error> {
        None
    }
}

/// A type-level list with one [`Prepared`] arrow for each parameter of a type. Each item here
/// applies the matching item of `Prepared` to every arrow in the list.
pub trait PreparedList<Xs: Params, Ys: Params, M: Mode> {
    type Handlers<'p>: Handlers<Xs, Ys> + for<'a> RefHandlers<'a, Xs, Ys>
    where
        Self: 'p;

    const FLAGS: TypeFlags;

    fn handlers(&self) -> Self::Handlers<'_>;
    fn number_functions<'f>(&'f self, functions: &mut Functions<'f>);
    fn build_terms(&self, check: &mut Check<'_>);
    fn take_error(&self) -> Option<M::Error>;
}

impl<M: Mode> PreparedList<(), (), M> for () {
    type Handlers<'p> = ();

    const FLAGS: TypeFlags = TypeFlags::NONE;

    #[inline]
    fn handlers(&self) {}

    #[inline]
    fn number_functions<'f>(&'f self, _: &mut Functions<'f>) {}

    #[inline]
    fn build_terms(&self, _: &mut Check<'_>) {}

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

    const FLAGS: TypeFlags = H::FLAGS.union(T::FLAGS);

    #[inline]
    fn handlers(&self) -> Self::Handlers<'_> {
        (self.0.handler(), self.1.handlers())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_functions<'f>(&'f self, functions: &mut Functions<'f>) {
        self.0.number_functions(functions);
        self.1.number_functions(functions);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_terms(&self, check: &mut Check<'_>) {
        self.0.build_terms(check);
        self.1.build_terms(check);
    }

    fn take_error(&self) -> Option<M::Error> {
        self.0.take_error().or_else(|| self.1.take_error())
    }
}
