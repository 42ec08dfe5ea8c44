//! What a type needs to lend its items for as long as it is borrowed.

use super::level::Level;
use super::{
    Direct, Handler, Mappable, Node, Over, RebuildRef, RefHandler, RefHandlers, Shape, Termed,
    Unmapped, forward, list, reserve, termed,
};
use crate::engine::{Run, Stop};

/// [`Shape::OwnTemporaries`] of a type whose own `via` field or variable may hold an item.
pub enum Temporaries {}

/// Lends each item of `value` to the handler of its parameter. `S` is a kind that lends.
#[inline]
pub(crate) fn lend<'a, S: Stop, X>(value: &'a X, params: impl RefHandlers<'a, X::Params, X::Params>)
where
    X: Mappable + RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    Level::<X, X::Params, _>::lend::<S>(value, params, &Run::unplanned());
}

/// The handler `H` of a part that has no items to lend. Lending passes over it, so it needs no
/// `Clone`.
///
/// It keeps `H`, so that a shared pointer has the same key with this handler and without it.
#[derive(Clone, Copy)]
pub struct Unvisited<H>(pub H);

termed!(impl[H: Termed] Unvisited<H>: 0;);

#[diagnostic::do_not_recommend]
impl<X: ?Sized, H: Unmapped<X>> Unmapped<X> for Unvisited<H> {}

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Unvisited<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for Unvisited<H> {
    #[inline]
    fn map_ref<S: Stop>(self, _: &'a X, _: &Run<'_>) -> Result<Y, S> {
        Err(S::raise())
    }
}

/// The handler of one of std's maps, which lends its values and needs no `Clone` for its keys.
#[derive(Clone, Copy)]
pub struct OnlyValues<H>(pub(crate) H);

termed!(impl[H: Termed] OnlyValues<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for OnlyValues<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X, Y, L: Termed, K: 'a, V: 'a, U> RefHandler<'a, X, Y> for OnlyValues<Over<L, Direct>>
where
    X: Node<L, Y, Params = list!(V), Targets = list!(U)> + 'a,
    X::Picked: RefHandlers<'a, list!(V), list!(U)>,
    &'a X: IntoIterator<Item = (&'a K, &'a V)>,
{
    fn map_ref<S: Stop>(self, map: &'a X, run: &Run<'_>) -> Result<Y, S> {
        let (values, _) = X::pick(self.0.0).split_ref();
        let lend = || run.lend_each(map, |(_, value)| values.map_ref::<S>(value, run));
        // A map by reference has both a source and a result in its frames.
        Err(run.apart(2 * reserve::<X>(), lend))
    }
}
