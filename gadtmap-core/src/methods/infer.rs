//! Implements `well_typed` and `try_cast`, which infer the type of a value at run time.
//!
//! They use the same check as a map does, but its terms stand for types instead of arrows. Matching
//! the index `(A, B)` against `(i64, bool)` then says that `A` must hold an `i64`, and `B` a
//! `bool`.

use super::GadtMap;
use crate::data::{DataParams, Dynamics, describe};
use crate::engine::{
    AnyWalk, Callees, Check, Findings, Purpose, Rebuilder, SpeculativeConversion, Trace,
};
use crate::report::{CastError, InferredType, TypingError};
use crate::shape::{Handler, Handlers, Mappable, Rebuild, Shape, call, flat};
use crate::solve::Term;

/// A type whose parameters are all [`Data`](crate::Data), such as `Expr<i64>`.
///
/// This is the bound of [`well_typed`](GadtMap::well_typed), and of both types in
/// [`mappable_as`](GadtMap::mappable_as) and [`explain_as`](GadtMap::explain_as).
///
/// A `fixed` parameter has to be `Data` only if it serves as an index.
#[diagnostic::on_unimplemented(
    message = "the parameters of `{Self}` are not known to be `Data`",
    note = "for a type of your own, add `#[derive(Clone, Debug, PartialEq, GadtMap)]`, and for a foreign one use `gadtmap::Opaque`",
    note = "in generic code, declare a parameter as `T: gadtmap::Data`, or the whole type as `gadtmap::bounds::OverData`"
)]
pub trait OverData: Shape<Params: DataParams> {}

#[diagnostic::do_not_recommend]
impl<X: Shape<Params: DataParams>> OverData for X {}

/// The bound of [`try_cast`](GadtMap::try_cast): `Self` and `Y` have the same type constructor, and
/// both are [`OverData`].
///
/// For example, `Expr<A>` implements `CastsTo<Expr<i64>>`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be cast to `{Y}`",
    note = "both must be one type constructor, at parameters that are `Data`",
    note = "in generic code, declare a parameter as `T: gadtmap::Data`, or the whole type as `gadtmap::bounds::CastsTo<Y>`"
)]
pub trait CastsTo<Y>: GadtMap + OverData {
    /// Checks the value against the type `Y`, and converts it if it fits.
    #[doc(hidden)]
    fn cast_if_well_typed(self) -> Result<Y, CastError<Self>>;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<X: GadtMap + OverData + Rebuild<Y::Params, Remapped = Y>, Y: OverData> CastsTo<Y> for X
where
    Dynamics<Y::Params>: Handlers<X::Params, Y::Params>,
{
    fn cast_if_well_typed(self) -> Result<Y, CastError<X>> {
        let checked = infer(&self, &mut Findings::new(Purpose::Cast), |value, check| {
            let target = describe::<Y>(check);
            let arguments =
                check.terms().arguments_of(Y::head(), target).expect("it was made with this head");
            Handler::<X, Y>::walk::<AnyWalk>(
                flat(Y::Params::dynamics(arguments, check.terms())),
                value,
                check,
            );
            target
        });
        if let Err(reason) = checked {
            return Err(CastError::new(self, reason));
        }
        let Ok(cast) = Handler::<X, Y>::map::<SpeculativeConversion>(
            flat(Y::Params::PLANNED),
            self,
            &Rebuilder::unplanned(),
        );
        Ok(cast)
    }
}

/// The body of [`GadtMap::well_typed`].
pub(super) fn well_typed<X: Mappable<Params: DataParams>>(
    value: &X,
) -> Result<InferredType, TypingError> {
    let mut found = Findings::new(Purpose::Infer);
    let root = infer_own_type(value, &mut found)?;
    Ok(InferredType::new(root, &found))
}

/// Infers the most general type of `value`, and returns it as a term that belongs to `found`.
pub(crate) fn infer_own_type<X: Mappable<Params: DataParams>>(
    value: &X,
    found: &mut Findings,
) -> Result<Term, TypingError> {
    infer(value, found, |value, check| {
        let own = describe::<X>(check);
        let arguments =
            check.terms().arguments_of(X::head(), own).expect("it was made with this head");
        call::<AnyWalk, X, X::Params>(value, X::Params::dynamics(arguments, check.terms()), check);
        own
    })
}

/// Runs a check on types with `walk`, and returns the term that `walk` gives.
///
/// If there is a conflict, it repeats the check with a trace to build the error. So a well-typed
/// value never pays for a message.
fn infer<X>(
    value: &X,
    found: &mut Findings,
    walk: impl for<'v> Fn(&'v X, &mut Check<'v>) -> Term,
) -> Result<Term, TypingError> {
    let root = found.check(value, Callees::NONE, &walk);
    if found.conflict.is_none() {
        return Ok(root);
    }
    let mut traced = Findings::traced(found.purpose, Trace::for_error());
    traced.check(value, Callees::NONE, &walk);
    Err(TypingError::new(&mut traced))
}
