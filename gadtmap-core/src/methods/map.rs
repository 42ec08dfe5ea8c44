//! Checks an arrow against a value, and then hands both on with the plan.

use alloc::boxed::Box;
use core::borrow::Borrow;

use crate::arrow::Prepared;
use crate::check::{Callees, Conflict, Findings, Purpose, Trace};
use crate::head::Traits;
use crate::rebuild::{Functions, Manner, Run};
use crate::report::{Form, Refusal};
use crate::solve::Term;

/// What `finish` made of the input, or else the input with the reason why no function ran.
type Outcome<R, I> = Result<R, (I, Box<Refusal>)>;

/// Runs `finish` on `input`, if the value allows `arrow`.
///
/// With `IS_TOTAL`, the types are known to allow it. The check then serves only to plan for data
/// under variables, and is not even compiled if none can be there.
#[inline]
pub(super) fn checked<const IS_TOTAL: bool, X, Y, P: Prepared<X, Y>, I: Borrow<X>, R, F>(
    input: I,
    arrow: &P,
    manner: Manner,
    finish: F,
) -> Outcome<R, I>
where
    F: FnOnce(I, &Run<'_>) -> R,
{
    // A const chooses, since rustc would visit all of the check even in a dead branch.
    let way: fn(I, &P, Manner, F) -> Outcome<R, I> = const {
        let needs_check = if IS_TOTAL { P::SUMMARY.may_be_held } else { P::SUMMARY.may_be_checked };
        if needs_check { planned::<X, Y, P, I, R, F> } else { unplanned }
    };
    way(input, arrow, manner, finish)
}

#[inline]
fn planned<X, Y, P: Prepared<X, Y>, I: Borrow<X>, R, F: FnOnce(I, &Run<'_>) -> R>(
    input: I,
    arrow: &P,
    manner: Manner,
    finish: F,
) -> Outcome<R, I> {
    // With no call here, the optimiser can set up a small arrow's tables as constants.
    if !P::SUMMARY.is_checked && !P::traits().has(Traits::CHECKED) {
        return unplanned(input, arrow, manner, finish);
    }
    let mut functions = Functions::default();
    arrow.register(&mut functions);
    let mut found = Findings::new(Purpose::Plan);
    found.is_marked = P::SUMMARY.has_id;
    run(input.borrow(), arrow, functions.callees(), &mut found);
    if found.conflict.is_some() {
        let refusal = diagnose(input.borrow(), arrow, &functions);
        return Err((input, refusal));
    }
    Ok(finish(input, &Run::following(&functions.planned(&found, manner))))
}

#[inline]
fn unplanned<P, I, R, F: FnOnce(I, &Run<'_>) -> R>(
    input: I,
    _: &P,
    _: Manner,
    finish: F,
) -> Outcome<R, I> {
    Ok(finish(input, &Run::unplanned()))
}

/// The result of a rebuild, or else the error of the function that stopped it.
#[inline]
pub(super) fn or_error<X, Y, P: Prepared<X, Y>, S>(
    built: Result<Y, S>,
    arrow: &P,
) -> Result<Y, P::Error> {
    built.map_err(|_| arrow.take_error().expect("only a failed function stops a rebuild"))
}

/// Runs the check, and returns the arrow's term.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<X, Y>(
    value: &X,
    arrow: &impl Prepared<X, Y>,
    callees: Callees<'_>,
    found: &mut Findings,
) -> Term {
    found.run(
        value,
        callees,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |value, check| {
            arrow.declare(check);
            arrow.walk(value, check);
            arrow.term()
        },
    )
}

/// Runs the check twice more, so that accepting an arrow never pays for a message.
#[cold]
#[inline(never)]
fn diagnose<X, Y>(
    value: &X,
    arrow: &impl Prepared<X, Y>,
    functions: &Functions<'_>,
) -> Box<Refusal> {
    let run = |found: &mut Findings| run(value, arrow, functions.callees(), found);
    let mut traced = Findings::traced(Purpose::Plan, Trace::for_error());
    let mut solved = Findings::new(Purpose::Solve);
    let (given, root) = (run(&mut traced), run(&mut solved));

    // A function that the value would allow has met an `Id` of the arrow's own.
    if let (Some(Conflict::NeedsId { function }), None) = (traced.conflict, solved.conflict)
        && let Term::Variable(_) =
            solved.terms.resolved(functions.functions[function as usize].term())
    {
        traced.conflict = Some(Conflict::NeedsSame { first: function, second: None });
    }
    Box::new(Refusal::new(given, &mut traced, Form::solved(root, &mut solved)))
}
