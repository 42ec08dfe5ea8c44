//! Runs adm with no arrow, to find the solved form.

use alloc::vec::Vec;

use crate::check::{Check, Purpose, Term, Trace, applied};
use crate::data::{DataParams, Description};
use crate::rebuild::Plan;
use crate::report::SpecError;
use crate::shape::{Over, Params, Shape};

/// Runs adm on `value` with a β for each parameter, and gives the finished run to `report`.
pub(super) fn shallow<X: Shape, R>(
    value: &X,
    trace: Option<Trace>,
    report: fn(Term, &mut Check<'_>) -> R,
) -> R {
    let mut plan = Plan::new();
    let mut check = Check::new(Purpose::Solve, &mut plan).traced_by(trace);
    let params = X::Params::unknowns(X::codecs(), &mut check);
    let root = applied::<X, _>(params, &mut check);
    check.run(value, Over(params));
    report(root, &mut check)
}

/// The same with the specification `S`.
pub(super) fn deep<S: Shape<Params: DataParams>, X: Shape<Params: DataParams>, R>(
    value: &X,
    trace: Option<Trace>,
    report: fn(Term, &mut Check<'_>) -> R,
) -> Result<R, SpecError> {
    let specification = Description::applied::<S>();
    if !specification.generalises(&Description::applied::<X>()) {
        return Err(SpecError::new::<X, S>());
    }
    let mut plan = Plan::new();
    let mut check = Check::new(Purpose::Solve, &mut plan).traced_by(trace);
    let root = specification.term(&mut Vec::new(), &mut check);
    let arguments = check.terms.open::<X>(root).expect("an instance has the same head");
    check.run(value, Over(X::Params::known(&arguments)));
    // Where the type has a variable, only the data can show that it is no instance.
    if X::Params::HOLDS_VARIABLE && check.conflict.is_some() {
        return Err(SpecError::new::<X, S>());
    }
    Ok(report(root, &mut check))
}
