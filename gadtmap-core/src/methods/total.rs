//! The bodies of the methods that cannot be refused, for one parameter and for several.

use core::borrow::Borrow;
use core::convert::Infallible;

use super::map::{checked, or_error, run};
use crate::arrow::{Arrows, Mode, Prepared};
use crate::check::{Callees, Findings, Purpose};
use crate::rebuild::{Manner, Run};
use crate::solve::Term;

/// Only an ill-typed value can refuse, and these methods have no way to give it back.
#[inline]
fn total<X, Y, P: Prepared<X, Y>, I: Borrow<X>, R>(
    input: I,
    arrow: &P,
    manner: Manner,
    finish: impl FnOnce(I, &Run<'_>) -> R,
) -> R {
    match checked::<true, X, Y, P, I, R, _>(input, arrow, manner, finish) {
        Ok(result) => result,
        Err((_, refusal)) => panic!("{refusal}"),
    }
}

/// The body of every `try_fmap`.
#[inline]
pub fn try_fmap<X, F: Arrows<X, M>, M: Mode>(value: X, arrows: F) -> Result<F::Mapped, M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    or_error(
        total(value, arrow, Manner::of::<M::Stop>(), |value, run| arrow.map::<M::Stop>(value, run)),
        arrow,
    )
}

/// The body of every `try_fmap_ref`.
#[inline]
pub fn try_fmap_ref<X, F: Arrows<X, M>, M: Mode>(
    value: &X,
    arrows: F,
) -> Result<F::Mapped, M::Error> {
    let arrow = &arrows.prepare_over(None, None);
    let finish = |value: &X, run: &Run<'_>| arrow.map_ref::<M::Stop>(value, run);
    or_error(total::<X, _, _, _, _>(value, arrow, Manner::of::<M::Stop>(), finish), arrow)
}

/// The body of every `fmap`.
#[inline]
pub fn fmap<X, F: Arrows<X, M>, M: Mode<Error = Infallible>>(value: X, arrows: F) -> F::Mapped {
    let Ok(mapped) = try_fmap(value, arrows);
    mapped
}

/// The body of every `fmap_ref`.
#[inline]
pub fn fmap_ref<X, F: Arrows<X, M>, M: Mode<Error = Infallible>>(
    value: &X,
    arrows: F,
) -> F::Mapped {
    let Ok(mapped) = try_fmap_ref(value, arrows);
    mapped
}

#[inline]
pub(super) fn fmap_mut<X, F: Arrows<X, M>, M: Mode>(value: &mut X, arrows: F) {
    let arrow = &arrows.prepare_over(None, None);
    total::<X, _, _, _, _>(value, arrow, Manner::Mutate, |value, run| arrow.update(value, run));
}

/// Reading builds nothing, so it is the check's own walk.
#[inline]
pub(super) fn for_each_ref<X, F: Arrows<X, M>, M: Mode>(value: &X, arrows: F) {
    let arrow = &arrows.prepare_over(None, None);
    total::<X, _, _, _, _>(value, arrow, Manner::Replace, |value, planned| {
        let mut found = Findings::new(Purpose::Read);
        match planned.callees() {
            Some(callees) => run(value, arrow, callees, &mut found),
            // No variable holds an item, so the functions need no terms.
            None => found.run(value, Callees::NONE, |value, check| {
                arrow.walk(value, check);
                Term::Id
            }),
        };
    });
}
