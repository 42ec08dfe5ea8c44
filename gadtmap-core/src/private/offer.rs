//! Picks the map that a field's type offers for data that a variable holds whole.
//!
//! Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.

use core::marker::PhantomData;

use crate::data::{Data, DataParams, Dynamics, MapsSealed, Offered, SealedMap, map_field_ref};
use crate::reflect::{LazyType, TypeHead};
use crate::shape::{Direct, Flat, Handler, Over, RefHandler, Sealed, Shape, flat, info};

/// A type `X` in a field, which becomes a `Y`. `D` would map one level of it under a variable.
pub struct Offer<X, Y, D>(pub D, pub PhantomData<fn(X) -> Y>);

/// `D` for a type with a shape.
pub struct ByShape;

// `Sealed` comes first, so that `Data` is not even asked of the other types.
impl<X: Sealed + Shape<Params: DataParams>, Y: Shape> MapsSealed<X, Y> for ByShape
where
    Over<Flat<Dynamics<X::Params>>, Direct>: Handler<X, Y>,
{
    type Items = X::Params;
    type Handler = Over<Flat<Dynamics<X::Params>>, Direct>;

    const SOURCE: LazyType = info::<X>;
    const TARGET: LazyType = info::<Y>;

    fn head() -> &'static TypeHead {
        X::head()
    }

    fn handler(items: Dynamics<X::Params>) -> Self::Handler {
        flat(items)
    }
}

impl<D, X, Y> Offer<X, Y, D>
where
    D: MapsSealed<X, Y, Handler: for<'a> RefHandler<'a, X, Y>> + 'static,
    X: Data,
    Y: Data,
{
    /// `handler`, which also offers the check its map.
    pub fn offered<H>(self, handler: H) -> Offered<H> {
        Offered::new(handler, const { &SealedMap::<X, Y, D>::new(Some(map_field_ref::<X, Y, D>)) })
    }
}

/// The fallbacks of [`Offer::offered`]. Each turns the handler `H` into an `Output`.
pub trait OfferFallback<H, Output> {
    /// A handler whose offered map clones borrowed data first. If no map can be offered, it is
    /// `handler` as it is.
    fn offered(self, handler: H) -> Output;
}

impl<D: MapsSealed<X, Y> + 'static, X: Data, Y: Data, H> OfferFallback<H, Offered<H>>
    for Offer<X, Y, D>
{
    fn offered(self, handler: H) -> Offered<H> {
        Offered::new(handler, const { &SealedMap::<X, Y, D>::new(None) })
    }
}

impl<X, Y, D, H> OfferFallback<H, H> for &Offer<X, Y, D> {
    #[inline]
    fn offered(self, handler: H) -> H {
        handler
    }
}
