//! Lines up the arguments written in a field's type with its parameters.

use super::{
    CarriesTerms, Direct, Handlers, Mappable, Over, Params, Rebuild, Shape, carries_terms, info,
};
use crate::engine::Check;
use crate::reflect::MAX_PARAMS;
use crate::solve::Term;

/// A type that becomes a `Y`, given the handlers `L` of its written arguments.
///
/// The derive sees only tokens. It cannot tell which arguments of `Foo<K, T, N>` are mapped, nor
/// which are left out. It lists a handler for each that it sees, and `Foo` picks its own.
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
    /// The parameters of `Y`.
    type Targets: Params;
    /// A handler for each parameter.
    type Picked: Handlers<Self::Params, Self::Targets>;

    /// Picks them.
    fn pick(written: L) -> Self::Picked;
}

/// A handler for each parameter, as the engine lists them.
#[derive(Clone, Copy)]
pub struct Flat<L>(L);

carries_terms!(impl[L: CarriesTerms] Flat<L>: 0;);

/// The handler of a type, given one for each of its parameters.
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

/// The term of `X` over the terms of `params`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn applied<X: Rebuild<Ys>, Ys: Params>(
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'_>,
) -> Term {
    // This is inlined into each level's frame, so the usual types get a small array.
    let terms: &mut [Term] = if const { X::Params::LEN <= 2 } {
        &mut [Term::Id; 2]
    } else {
        &mut [Term::Id; MAX_PARAMS as usize]
    };
    let terms = &mut terms[..X::Params::LEN];
    params.write_terms(terms, check);
    check.apply(X::head(), info::<X::Remapped>, terms)
}
