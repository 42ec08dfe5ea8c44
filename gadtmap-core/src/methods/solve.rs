//! Runs adm with no arrow, to find the solved form.

use crate::data::{DataParams, describe};
use crate::engine::{AnyWalk, Callees, Findings, Purpose};
use crate::report::SpecError;
use crate::shape::{Handler, Mappable, Params, Shape, call, flat};
use crate::solve::Term;

/// Runs adm on `value` with a β for each parameter, and gives the finished run to `report`.
pub(super) fn shallow<X: Mappable, R>(
    value: &X,
    mut found: Findings,
    report: fn(Term, &mut Findings) -> R,
) -> R {
    let root = found.check(value, Callees::NONE, |value, check| {
        let params = X::Params::unknowns(X::codecs(), check);
        let root = Handler::<X, X>::term(flat(params), check);
        call::<AnyWalk, X, X::Params>(value, params, check);
        root
    });
    report(root, &mut found)
}

/// The same with the specification `S`.
pub(super) fn deep<S: Shape<Params: DataParams>, X: Mappable<Params: DataParams>, R>(
    value: &X,
    mut found: Findings,
    report: fn(Term, &mut Findings) -> R,
) -> Result<R, SpecError> {
    if !is_instance::<X, S>() {
        return Err(SpecError::new::<X, S>());
    }
    let root = found.check(value, Callees::NONE, |value, check| {
        let root = check.specification(describe::<S>);
        let arguments =
            check.terms().arguments_of(X::head(), root).expect("an instance has the same head");
        call::<AnyWalk, X, X::Params>(value, X::Params::dynamics(arguments, check.terms()), check);
        root
    });
    // Where the type has a variable, only the data can show that it is no instance.
    if X::Params::HOLDS_VARIABLE && found.conflict.is_some() {
        return Err(SpecError::new::<X, S>());
    }
    Ok(report(root, &mut found))
}

/// Whether `X` is `S` with a type put for each variable, for some contents of its own variables.
fn is_instance<X: Shape<Params: DataParams>, S: Shape<Params: DataParams>>() -> bool {
    let mut found = Findings::new(Purpose::Infer);
    found.check(&(), Callees::NONE, |(), check| {
        let (specification, own) = (check.specification(describe::<S>), describe::<X>(check));
        check.equate(own, specification);
        own
    });
    found.conflict.is_none()
}
