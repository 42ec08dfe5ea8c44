//! An arrow that knows its types. A reference to it is its handler.

use typewit::TypeEq;

use super::Mode;
use crate::check::{Check, Key};
use crate::head::Traits;
use crate::plan::Effect;
use crate::rebuild::{Functions, Run, Stop};
use crate::shape::{Handler, Handlers, IfStatic, Params, RefHandler, RefHandlers};
use crate::solve::Term;

/// What is known of an arrow when it is compiled.
#[derive(Clone, Copy)]
pub struct Summary {
    pub(crate) effect: Effect,
    pub(crate) has_id: bool,
    /// Whether it surely goes into a type that has an index or a variable.
    pub(crate) is_checked: bool,
    /// Whether it may go into a type that has an index or a variable. If not, Theorem 1 applies.
    pub(crate) may_be_checked: bool,
    /// Whether one of those types may have its items under a variable.
    pub(crate) may_be_held: bool,
}

impl Summary {
    pub(super) const fn leaf(effect: Effect) -> Self {
        let has_id = matches!(effect, Effect::None);
        Self { effect, has_id, is_checked: false, may_be_checked: false, may_be_held: false }
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self {
            effect: self.effect.and(other.effect),
            has_id: self.has_id || other.has_id,
            is_checked: self.is_checked || other.is_checked,
            may_be_checked: self.may_be_checked || other.may_be_checked,
            may_be_held: self.may_be_held || other.may_be_held,
        }
    }
}

/// An arrow from `X` to `Y` that is ready to run. Most items are those of [`Handler`].
pub trait Prepared<X, Y> {
    /// What its functions fail with.
    type Error;

    const SUMMARY: Summary;

    /// Gives its functions their numbers.
    #[inline]
    fn register<'f>(&'f self, _functions: &mut Functions<'f>) {}

    /// Gives its parts their terms for one run of the check.
    #[inline]
    fn declare(&self, _check: &mut Check<'_>) {}

    /// The error of the function that failed.
    fn take_error(&self) -> Option<Self::Error> {
        None
    }

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        None
    }

    #[inline]
    fn traits() -> Traits {
        Traits::NONE
    }

    fn if_static(&self, _then: &mut dyn IfStatic<(X, Y)>) {}

    fn term(&self) -> Term;

    fn write_key(&self, key: &mut Key);

    fn walk<'v>(&self, value: &'v X, check: &mut Check<'v>);

    fn map<S: Stop>(&self, value: X, run: &Run<'_>) -> Result<Y, S>;

    fn map_ref<S: Stop>(&self, value: &X, run: &Run<'_>) -> Result<Y, S>;

    #[inline]
    fn update(&self, _value: &mut X, _run: &Run<'_>) {}
}

/// The handler of the arrow `P`.
pub struct Lent<'p, P>(pub(crate) &'p P);

impl<P> Clone for Lent<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Lent<'_, P> {}

#[diagnostic::do_not_recommend]
impl<X, Y, P: Prepared<X, Y>> Handler<X, Y> for Lent<'_, P> {
    const EFFECT: Effect = P::SUMMARY.effect;

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        P::same_type()
    }

    #[inline]
    fn traits() -> Traits {
        P::traits()
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        self.0.if_static(then);
    }

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.0.term()
    }

    fn write_key(self, key: &mut Key) {
        self.0.write_key(key);
    }

    #[inline]
    fn walk<'v>(self, value: &'v X, check: &mut Check<'v>) {
        self.0.walk(value, check);
    }

    #[inline]
    fn map<S: Stop>(self, value: X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map(value, run)
    }

    #[inline]
    fn update(self, value: &mut X, run: &Run<'_>) {
        self.0.update(value, run);
    }
}

impl<'a, X, Y, P: Prepared<X, Y>> RefHandler<'a, X, Y> for Lent<'_, P> {
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(value, run)
    }
}

/// One [`Prepared`] arrow for each parameter. Each item does for all what its namesake does for
/// one.
pub trait PreparedList<Xs: Params, Ys: Params, M: Mode> {
    type Handlers<'p>: Handlers<Xs, Ys> + for<'a> RefHandlers<'a, Xs, Ys>
    where
        Self: 'p;

    const SUMMARY: Summary;

    fn handlers(&self) -> Self::Handlers<'_>;
    fn register<'f>(&'f self, functions: &mut Functions<'f>);
    fn declare(&self, check: &mut Check<'_>);
    fn take_error(&self) -> Option<M::Error>;
}

impl<M: Mode> PreparedList<(), (), M> for () {
    type Handlers<'p> = ();

    const SUMMARY: Summary = Summary { has_id: false, ..Summary::leaf(Effect::None) };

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
    H: Prepared<X, Y, Error = M::Error>,
    T: PreparedList<Xs, Ys, M>,
{
    type Handlers<'p>
        = (Lent<'p, H>, T::Handlers<'p>)
    where
        Self: 'p;

    const SUMMARY: Summary = H::SUMMARY.and(T::SUMMARY);

    #[inline]
    fn handlers(&self) -> Self::Handlers<'_> {
        (Lent(&self.0), self.1.handlers())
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
