//! Checks an arrow against a value, and then rebuilds the value.

use super::Image;
use crate::arrow::{Arrow, Functions, Lift, Prepared, Registry, lift};
use crate::check::{Check, Checker, Purpose, Trace};
use crate::rebuild::{Access, Input, Mode, Plan, Run};
use crate::report::{Form, Refusal};

/// The result of the functions, or else the input with the reason why none of them ran.
type Outcome<'a, X, Y, M> = Result<Result<Y, <M as Mode>::Error>, (Input<'a, M, X>, Refusal)>;

#[inline(always)]
pub(super) fn map<'a, X: 'a, F, M: Mode>(
    input: Input<'a, M, X>,
    arrow: F,
) -> Outcome<'a, X, Image<X, F, M>, M>
where
    Lift<F>: Arrow<X, M>,
{
    map_prepared(input, &lift(arrow).prepare(None, None))
}

#[inline]
fn map_prepared<'a, X: 'a, Y, M: Mode, P: Prepared<X, Y, M>>(
    input: Input<'a, M, X>,
    arrow: &P,
) -> Outcome<'a, X, Y, M> {
    let mut functions = Registry::new();
    let mut plan = Plan::new();
    if P::needs_check() {
        arrow.register(&mut functions);
        let value = M::Access::peek(&input);
        if !is_accepted(value, arrow, &functions, &mut plan) {
            let refusal = diagnose(value, arrow, &functions);
            return Err((input, refusal));
        }
    }
    let mapped = arrow.map(input, &Run::new(&plan, &functions));
    Ok(mapped.map_err(|_| {
        arrow
            .take_error()
            .expect("only a failed function stops a rebuild")
    }))
}

#[inline(always)]
fn is_accepted<X, Y, M: Mode>(
    value: &X,
    arrow: &impl Prepared<X, Y, M>,
    functions: &Functions<'_>,
    plan: &mut Plan,
) -> bool {
    let mut check = Check::new(Purpose::Plan, functions, plan);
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
        let mut check = Check::new(Purpose::Solve, functions, &mut plan);
        let checker = arrow.declare(&mut check);
        check.run(value, checker);
        Form::solved(checker.term(&mut check), &mut check)
    };
    let mut check = Check::new(Purpose::Plan, functions, &mut plan).traced_by(Some(Trace::new()));
    let checker = arrow.declare(&mut check);
    check.run(value, checker);
    Refusal::new(checker.term(&mut check), &mut check, form)
}
