//! The bodies of the methods that `Functor`, `MultiFunctor` and `MultiMaps` share.
//!
//! These methods are *total*: every function fits their types, so they have no way to return a
//! refusal. Each function here prepares the arrows, and says how to do the rebuild.

use core::borrow::Borrow;
use core::convert::Infallible;

use super::map::{check_then_finish, or_error, panic_with};
use super::read::read;
use crate::arrow::{Arrows, Mode, Prepared};
use crate::engine::Rebuilder;
use crate::shape::{Handler, RefHandler};

/// Like [`check_then_finish`], but panics if the arrow is refused.
///
/// That can happen only on an ill-typed value, or on a GADT that the derive could not see because
/// it appears only in the default of a type parameter.
#[inline]
fn total<X, Y, M: Mode, P: Prepared<X, Y, M>, I: Borrow<X>, R>(
    input: I,
    arrow: &P,
    finish: impl FnOnce(I, &Rebuilder<'_>) -> R,
) -> R {
    match check_then_finish::<true, X, Y, M, P, I, R, _>(input, arrow, finish) {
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
    or_error(
        total(value, arrow, |value, rebuilder| {
            arrow.handler().map::<M::RebuildKind>(value, rebuilder)
        }),
        arrow,
    )
}

#[inline]
pub(super) fn try_fmap_ref<X, F: Arrows<X, M>, M: Mode>(
    value: &X,
    arrows: F,
) -> Result<F::Mapped, M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    let finish = |value: &X, rebuilder: &Rebuilder<'_>| {
        arrow.handler().map_ref::<M::RebuildKind>(value, rebuilder)
    };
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
    total::<X, _, M, _, _, _>(value, arrow, |value, rebuilder| {
        arrow.handler().update(value, rebuilder)
    });
    arrow.take_error().map_or(Ok(()), Err)
}

#[inline]
pub(super) fn for_each_ref<X, F: Arrows<X, M>, M: Mode>(value: &X, arrows: F) {
    let arrow = &arrows.prepare_over(None, None);
    total::<X, _, M, _, _, _>(value, arrow, |value, _| read(value, arrow));
}

/// Reads the items until a function fails, and returns its error.
///
/// Unlike [`for_each_ref`], it does not check the whole value first, since a search should pay only
/// for the part that it visits.
#[inline]
pub(super) fn try_for_each_ref<X, F: Arrows<X, M>, M: Mode>(
    value: &X,
    arrows: F,
) -> Result<(), M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    read(value, arrow);
    arrow.take_error().map_or(Ok(()), Err)
}
