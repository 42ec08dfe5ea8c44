//! Lending, which shows a function each item of a value for as long as the whole value is borrowed.
//!
//! The check cannot do that, since in `walk` a handler must accept any lifetime. `rebuild_ref` does
//! know the lifetime of the borrow. So lending is a map by reference of the kind `Lent`, in which
//! each part returns an error once it has been visited. Nothing is built, and nothing is cloned.
//!
//! A map by reference needs `Clone` for the parts that it does not map. The two handlers here
//! remove that bound where they can, since lending has no use for it.

use super::level::Level;
use super::{
    CarriesTerms, Direct, Handler, Mappable, Over, PicksHandlers, RebuildRef, RefHandler,
    RefHandlers, Shape, Unmapped, carries_terms, forward, list, reserve,
};
use crate::engine::{RebuildKind, Rebuilder};

/// The [`Shape::OwnTemporaries`] of a type that may have an item in one of its own `via` fields or
/// variables. Such an item may exist only as a temporary, so it cannot be lent.
pub enum Temporaries {}

/// Lends each item of `value` to the handler of its parameter. `R` must be a kind of rebuild that
/// lends.
#[inline]
pub(crate) fn lend<'a, R: RebuildKind, X>(
    value: &'a X,
    params: impl RefHandlers<'a, X::Params, X::Params>,
) where
    X: Mappable + RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    Level::<X, X::Params, _>::lend::<R>(value, params, &Rebuilder::unplanned());
}

/// Wraps the handler `H` of a part that has no items to lend. Lending passes over the part, so its
/// type need not be `Clone`.
///
/// It keeps `H`, so that a shared pointer has the same key with this wrapper as without it.
#[derive(Clone, Copy)]
pub struct Unvisited<H>(pub H);

carries_terms!(impl[H: CarriesTerms] Unvisited<H>: 0;);

#[diagnostic::do_not_recommend]
impl<X: ?Sized, H: Unmapped<X>> Unmapped<X> for Unvisited<H> {}

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Unvisited<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for Unvisited<H> {
    #[inline]
    fn map_ref<R: RebuildKind>(self, _: &'a X, _: &Rebuilder<'_>) -> Result<Y, R> {
        Err(R::raise())
    }
}

/// Wraps the handler of a `BTreeMap` or a `HashMap` for lending. It visits only the values, so the
/// keys need not be `Clone`.
#[derive(Clone, Copy)]
pub struct OnlyValues<H>(pub(crate) H);

carries_terms!(impl[H: CarriesTerms] OnlyValues<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for OnlyValues<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X, Y, L: CarriesTerms, K: 'a, V: 'a, U> RefHandler<'a, X, Y>
    for OnlyValues<Over<L, Direct>>
where
    X: PicksHandlers<L, Y, Params = list!(V), Targets = list!(U)> + 'a,
    X::Picked: RefHandlers<'a, list!(V), list!(U)>,
    &'a X: IntoIterator<Item = (&'a K, &'a V)>,
{
    fn map_ref<R: RebuildKind>(self, map: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let (values, _) = X::pick(self.0.0).split_ref();
        let lend = || rebuilder.lend_each(map, |(_, value)| values.map_ref::<R>(value, rebuilder));
        // The reserve is doubled, since a map by reference has both a source and a result in its
        // frames.
        Err(rebuilder.in_own_frame(2 * reserve::<X>(), lend))
    }
}
