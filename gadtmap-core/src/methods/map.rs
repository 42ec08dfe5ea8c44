//! Checks an arrow against a value, and then rebuilds the value.

use alloc::vec::Vec;
use core::array;

use crate::arrow::{Arrows, Callee, Functions, Prepared};
use crate::check::{Check, Checker, Purpose, Trace};
use crate::rebuild::{Access, Input, Mode, Plan, Run, Step};
use crate::report::{Form, Refusal};

/// The result of the functions, or else the input with the reason why none of them ran.
type Outcome<'a, X, Y, M> = Result<Result<Y, <M as Mode>::Error>, (Input<'a, M, X>, Refusal)>;

#[inline(always)]
pub(super) fn map<'a, X: 'a, F, M: Mode>(
    input: Input<'a, M, X>,
    arrow: F,
) -> Outcome<'a, X, F::Mapped, M>
where
    F: Arrows<X, M>,
{
    map_prepared(input, &arrow.prepare_over(None, None))
}

#[inline]
fn map_prepared<'a, X: 'a, Y, M: Mode, P: Prepared<X, Y, M>>(
    input: Input<'a, M, X>,
    arrow: &P,
) -> Outcome<'a, X, Y, M> {
    if !P::needs_check() {
        return Ok(rebuild(input, arrow, &[], &[]));
    }
    let functions: &Functions<'_> = match P::FUNCTIONS {
        1..=4 => &callees::<4, X, Y, M, P>(arrow),
        5..=16 => &callees::<16, X, Y, M, P>(arrow),
        count => &Vec::from_iter((0..count).map(|position| arrow.callee(position))),
    };
    let mut plan = Plan::new();
    if is_accepted(M::Access::peek(&input), arrow, functions, &mut plan) {
        Ok(rebuild(input, arrow, &plan, functions))
    } else {
        let refusal = diagnose(M::Access::peek(&input), arrow, functions);
        Err((input, refusal))
    }
}

/// Lists the functions without allocating. Stable Rust cannot size an array by their number, so
/// they repeat to fill it.
#[inline(always)]
fn callees<'p, const N: usize, X, Y, M: Mode, P: Prepared<X, Y, M>>(
    arrow: &'p P,
) -> [Callee<'p>; N] {
    array::from_fn(|position| arrow.callee(position % P::FUNCTIONS.max(1)))
}

#[inline(always)]
fn rebuild<'a, X: 'a, Y, M: Mode>(
    input: Input<'a, M, X>,
    arrow: &impl Prepared<X, Y, M>,
    plan: &[Step],
    functions: &Functions<'_>,
) -> Result<Y, M::Error> {
    let mapped = arrow.map(input, &Run::new(plan, functions));
    mapped.map_err(|_| {
        arrow
            .take_error()
            .expect("only a failed function stops a rebuild")
    })
}

#[inline(always)]
fn is_accepted<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    functions: &Functions<'_>,
    plan: &mut Plan,
) -> bool {
    let mut check = Check::planning(functions, plan);
    let checker = arrow.declare(&mut check);
    check.run(value, checker);
    check.conflict.is_none()
}

/// Runs the check twice more, so that accepting an arrow never pays for a message.
#[cold]
#[inline(never)]
fn diagnose<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    functions: &Functions<'_>,
) -> Refusal {
    let mut plan = Plan::new();
    let form = {
        let mut check = Check::new(Purpose::Solve, &mut plan);
        let checker = arrow.declare(&mut check);
        check.run(value, checker);
        Form::solved(checker.term(&mut check), &mut check)
    };
    let mut check = Check::planning(functions, &mut plan).traced_by(Some(Trace::new()));
    let checker = arrow.declare(&mut check);
    check.run(value, checker);
    Refusal::new(checker.term(&mut check), &mut check, form)
}
