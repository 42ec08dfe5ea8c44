//! The bodies of the methods that cannot be refused, for one parameter and for several.

use core::borrow::Borrow;
use core::convert::Infallible;

use super::map::{checked, or_error, panic_with};
use super::read::read;
use crate::arrow::{Arrows, Mode, Prepared};
use crate::engine::Run;
use crate::shape::{Handler, RefHandler};

/// Only an ill-typed value can refuse, or a GADT that a parameter's default hides from the derive.
#[inline]
fn total<X, Y, M: Mode, P: Prepared<X, Y, M>, I: Borrow<X>, R>(
    input: I,
    arrow: &P,
    finish: impl FnOnce(I, &Run<'_>) -> R,
) -> R {
    match checked::<true, X, Y, M, P, I, R, _>(input, arrow, finish) {
        Ok(result) => result,
        Err((_, refusal)) => panic_with(&refusal),
    }
}

#[inline]
pub(super) fn try_fmap<X, F: Arrows<X, M>, M: Mode>(
    value: X,
    arrows: F,
) -> Result<F::Mapped, M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    or_error(total(value, arrow, |value, run| arrow.handler().map::<M::Stop>(value, run)), arrow)
}

#[inline]
pub(super) fn try_fmap_ref<X, F: Arrows<X, M>, M: Mode>(
    value: &X,
    arrows: F,
) -> Result<F::Mapped, M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    let finish = |value: &X, run: &Run<'_>| arrow.handler().map_ref::<M::Stop>(value, run);
    or_error(total::<X, _, M, _, _, _>(value, arrow, finish), arrow)
}

#[inline]
pub(super) fn fmap<X, F: Arrows<X, M>, M: Mode<Error = Infallible>>(
    value: X,
    arrows: F,
) -> F::Mapped {
    let Ok(mapped) = try_fmap(value, arrows);
    mapped
}

#[inline]
pub(super) fn fmap_ref<X, F: Arrows<X, M>, M: Mode<Error = Infallible>>(
    value: &X,
    arrows: F,
) -> F::Mapped {
    let Ok(mapped) = try_fmap_ref(value, arrows);
    mapped
}

#[inline]
pub(super) fn try_fmap_mut<X, F: Arrows<X, M>, M: Mode>(
    value: &mut X,
    arrows: F,
) -> Result<(), M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    total::<X, _, M, _, _, _>(value, arrow, |value, run| arrow.handler().update(value, run));
    arrow.take_error().map_or(Ok(()), Err)
}

#[inline]
pub(super) fn for_each_ref<X, F: Arrows<X, M>, M: Mode>(value: &X, arrows: F) {
    let arrow = &arrows.prepare_over(None, None);
    total::<X, _, M, _, _, _>(value, arrow, |value, _| read(value, arrow));
}

/// It does not check the whole value first, since a search must cost only what it visits.
#[inline]
pub(super) fn try_for_each_ref<X, F: Arrows<X, M>, M: Mode>(
    value: &X,
    arrows: F,
) -> Result<(), M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    read(value, arrow);
    arrow.take_error().map_or(Ok(()), Err)
}
