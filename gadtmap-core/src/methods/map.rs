//! Checks an arrow against a value, and then rebuilds the value.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array;

use crate::arrow::{Arrows, Callee, Functions, Prepared};
use crate::check::{Check, Checker, Purpose, Term, Trace};
use crate::rebuild::{Access, Input, Mode, Plan, Run, Step};
use crate::report::{Form, Refusal};

/// The result of the functions, or else the input with the reason why none of them ran.
type Outcome<'a, X, Y, M> = Result<Result<Y, <M as Mode>::Error>, (Input<'a, M, X>, Box<Refusal>)>;

#[inline]
pub(super) fn map<'a, X: 'a, F: Arrows<X, M>, M: Mode>(
    input: Input<'a, M, X>,
    arrows: F,
) -> Outcome<'a, X, F::Mapped, M> {
    let arrow = arrows.prepare_over(None, None);
    if const { F::Prepared::MAY_NEED_CHECK } && F::Prepared::needs_check() {
        check_and_rebuild(input, &arrow)
    } else {
        Ok(rebuild(input, &arrow, &[], &[]))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_and_rebuild<'a, X: 'a, Y, M: Mode, P: Prepared<X, Y, M>>(
    input: Input<'a, M, X>,
    arrow: &P,
) -> Outcome<'a, X, Y, M> {
    // Stable Rust cannot size an array by the number of functions, so they repeat to fill one.
    let callee = |position: usize| arrow.callee(position % P::FUNCTIONS.max(1));
    let functions: &Functions<'_> = if const { P::FUNCTIONS <= 4 } {
        &array::from_fn::<Callee<'_>, 4, _>(callee)
    } else if const { P::FUNCTIONS <= 16 } {
        &array::from_fn::<Callee<'_>, 16, _>(callee)
    } else {
        &Vec::from_iter((0..P::FUNCTIONS).map(callee))
    };

    let value = M::Access::peek(&input);
    let mut plan = Plan::new();
    let is_accepted = {
        let mut check = Check::planning(functions, &mut plan);
        run(value, arrow, &mut check);
        check.conflict.is_none()
    };
    if is_accepted {
        Ok(rebuild(input, arrow, &plan, functions))
    } else {
        let refusal = diagnose(value, arrow, functions);
        Err((input, refusal))
    }
}

/// Runs the check, and returns the arrow's term.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run<'v, X, Y, M: Mode>(
    value: &'v X,
    arrow: &impl Prepared<X, Y, M>,
    check: &mut Check<'v>,
) -> Term {
    let checker = arrow.declare(check);
    check.run(value, checker);
    checker.term(check)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn rebuild<'a, X: 'a, Y, M: Mode>(
    input: Input<'a, M, X>,
    arrow: &impl Prepared<X, Y, M>,
    plan: &[Step],
    functions: &Functions<'_>,
) -> Result<Y, M::Error> {
    let mapped = arrow.map(input, &Run::new(plan, functions));
    mapped.map_err(|_| arrow.take_error().expect("only a failed function stops a rebuild"))
}

/// Runs the check twice more, so that accepting an arrow never pays for a message.
#[cold]
#[inline(never)]
fn diagnose<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    functions: &Functions<'_>,
) -> Box<Refusal> {
    let mut plan = Plan::new();
    let form = {
        let mut check = Check::new(Purpose::Solve, &mut plan);
        Form::solved(run(value, arrow, &mut check), &mut check)
    };
    let mut check = Check::planning(functions, &mut plan).traced_by(Some(Trace::new()));
    Box::new(Refusal::new(run(value, arrow, &mut check), &mut check, form))
}
