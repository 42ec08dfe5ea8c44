//! Implements `mappable` and `explain`, which find the most general arrow that fits a value.
//!
//! They run the check with unknowns in place of an arrow, and the value's indices then constrain
//! the unknowns. For example, the index `(A, B)` solves an unknown as `(f1, f2)`. The paper calls
//! the algorithm adm, each of these unknowns a β, and the result the solved form.

use crate::data::{DataParams, describe};
use crate::engine::{AnyWalk, Callees, Findings, Purpose};
use crate::report::SpecError;
use crate::shape::{Handler, Mappable, Params, Shape, call, flat};
use crate::solve::Term;

/// Checks `value` with one unknown for each parameter, as `mappable` and `explain` do.
///
/// It passes the term of the whole arrow and the findings to `report`, and returns the result.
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

/// Like [`shallow`], but with one unknown for each variable in the specification `S`.
///
/// With `S = List<Seq<A>>`, the unknown stands for the function on the items of the `Seq`s. It
/// returns an error if the value is not an instance of `S`.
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
    // `is_instance` assumes that a variable in `X` may hold any type. So if `X` has a variable, a
    // conflict means that its data does not fit `S`.
    if X::Params::HOLDS_VARIABLE && found.conflict.is_some() {
        return Err(SpecError::new::<X, S>());
    }
    Ok(report(root, &mut found))
}

/// Whether replacing each variable in `S` by some type can give `X`.
///
/// `Seq<(i64, bool)>` is an instance of `Seq<(A, B)>`, and not of `Seq<(A, A)>`. A variable in `X`
/// is assumed to hold whatever type makes it fit.
fn is_instance<X: Shape<Params: DataParams>, S: Shape<Params: DataParams>>() -> bool {
    let mut found = Findings::new(Purpose::Infer);
    found.check(&(), Callees::NONE, |(), check| {
        let (specification, own) = (check.specification(describe::<S>), describe::<X>(check));
        check.equate(own, specification);
        own
    });
    found.conflict.is_none()
}
