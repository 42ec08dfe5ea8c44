//! Turns the handlers of a type's written arguments into the handlers of its engine parameters.

use super::{
    CarriesTerms, Direct, Handlers, Mappable, Over, Params, Rebuild, Shape, carries_terms, info,
};
use crate::engine::Check;
use crate::reflect::MAX_PARAMS;
use crate::solve::Term;

/// A type that maps to a `Y`, given the list `L` with a handler for each of its written arguments.
///
/// The derive sees only tokens. In a field `Foo<K, T, N>` it cannot tell which arguments are
/// mapped, nor whether more are left to their defaults. So it lists a handler for each argument
/// that it sees, and `Foo` picks the ones that it needs. For example, `BTreeMap<K, V>` picks only
/// the handler of `V`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped",
    label = "gadtmap does not know the structure of this type",
    note = "for an alias that hides structure, write the type out",
    note = "a map's key or a `fixed` parameter is not mapped; for keys, add `#[gadt(entries)]` to the field",
    note = "for a type of your own, add `#[derive(GadtMap)]` to it; if it has `#[gadt(bound(..))]`, repeat that on this type",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type"
)]
pub trait PicksHandlers<L, Y>:
    Mappable + Rebuild<<Self as PicksHandlers<L, Y>>::Targets, Remapped = Y>
{
    /// The engine parameters of `Y`.
    type Targets: Params;
    /// A list with a handler for each engine parameter.
    type Picked: Handlers<Self::Params, Self::Targets>;

    /// Makes the handlers of the engine parameters from those of the written arguments.
    fn pick(written: L) -> Self::Picked;
}

/// Marks a list that already has one handler for each engine parameter, so that
/// [`PicksHandlers::pick`] returns it as it is.
#[derive(Clone, Copy)]
pub struct Flat<L>(L);

carries_terms!(impl[L: CarriesTerms] Flat<L>: 0;);

/// Returns the handler of a type, given a handler for each of its engine parameters.
#[inline(always)]
pub fn flat<L>(params: L) -> Over<Flat<L>, Direct> {
    Over(Flat(params), core::marker::PhantomData)
}

impl<X, Y: Shape, L> PicksHandlers<Flat<L>, Y> for X
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    L: Handlers<X::Params, Y::Params>,
{
    type Targets = Y::Params;
    type Picked = L;

    #[inline(always)]
    fn pick(Flat(params): Flat<L>) -> L {
        params
    }
}

/// Builds the term that applies the head of `X` to the terms of `params`, such as `Vec<f>`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn applied<X: Rebuild<Ys>, Ys: Params>(
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'_>,
) -> Term {
    // This function is inlined into the stack frame of each level. So a type with few parameters,
    // as most have, gets a small array.
    let terms: &mut [Term] = if const { X::Params::LEN <= 2 } {
        &mut [Term::Id; 2]
    } else {
        &mut [Term::Id; MAX_PARAMS as usize]
    };
    let terms = &mut terms[..X::Params::LEN];
    params.write_terms(terms, check);
    check.application(X::head(), info::<X::Remapped>, terms)
}
