//! What a type needs to lend its items for as long as it is borrowed.

use super::level::Level;
use super::{
    CarriesTerms, Direct, Handler, Mappable, Over, PicksHandlers, RebuildRef, RefHandler,
    RefHandlers, Shape, Unmapped, carries_terms, forward, list, reserve,
};
use crate::engine::{RebuildKind, Rebuilder};

/// [`Shape::OwnTemporaries`] of a type whose own `via` field or variable may hold an item.
pub enum Temporaries {}

/// Lends each item of `value` to the handler of its parameter. `R` is a kind that lends.
#[inline]
pub(crate) fn lend<'a, R: RebuildKind, X>(
    value: &'a X,
    params: impl RefHandlers<'a, X::Params, X::Params>,
) where
    X: Mappable + RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    Level::<X, X::Params, _>::lend::<R>(value, params, &Rebuilder::unplanned());
}

/// The handler `H` of a part that has no items to lend. Lending passes over it, so it needs no
/// `Clone`.
///
/// It keeps `H`, so that a shared pointer has the same key with this handler and without it.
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

/// The handler of one of std's maps, which lends its values and needs no `Clone` for its keys.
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
        // A map by reference has both a source and a result in its frames.
        Err(rebuilder.in_own_frame(2 * reserve::<X>(), lend))
    }
}
