//! Picks the map that a field's type offers for data that a variable holds whole.
//!
//! Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.

use core::marker::PhantomData;

use crate::data::{Data, DataParams, Dynamics, MapsWhole, Offered, WholeMap, map_field_ref};
use crate::head::{Head, LazyType};
use crate::shape::{Direct, Flat, Handler, HeldWhole, Over, RefHandler, Shape, flat, info};

/// A type `X` in a field, which becomes a `Y`. `D` would map one level of it under a variable.
pub struct Offer<X, Y, D>(pub D, pub PhantomData<fn(X) -> Y>);

/// `D` for a type with a shape.
pub struct ByShape;

// `HeldWhole` comes first, so that `Data` is not even asked of the other types.
impl<X: HeldWhole + Shape<Params: DataParams>, Y: Shape> MapsWhole<X, Y> for ByShape
where
    Over<Flat<Dynamics<X::Params>>, Direct>: Handler<X, Y>,
{
    type Items = X::Params;
    type Handler = Over<Flat<Dynamics<X::Params>>, Direct>;

    const SOURCE: LazyType = info::<X>;
    const TARGET: LazyType = info::<Y>;

    fn head() -> &'static Head {
        X::head()
    }

    fn handler(items: Dynamics<X::Params>) -> Self::Handler {
        flat(items)
    }
}

impl<D, X, Y> Offer<X, Y, D>
where
    D: MapsWhole<X, Y, Handler: for<'a> RefHandler<'a, X, Y>> + 'static,
    X: Data,
    Y: Data,
{
    /// `handler`, which also offers the check its map.
    pub fn offered<H>(self, handler: H) -> Offered<H> {
        Offered::new(handler, const { &WholeMap::<X, Y, D>::new(Some(map_field_ref::<X, Y, D>)) })
    }
}

/// The second best offer.
pub trait OffersCopy {
    /// Borrowed data is cloned first.
    fn offered<H>(self, handler: H) -> Offered<H>;
}

impl<D: MapsWhole<X, Y> + 'static, X: Data, Y: Data> OffersCopy for Offer<X, Y, D> {
    fn offered<H>(self, handler: H) -> Offered<H> {
        Offered::new(handler, const { &WholeMap::<X, Y, D>::new(None) })
    }
}

/// The last.
pub trait OffersNothing {
    /// `handler` as it is.
    #[inline]
    fn offered<H>(&self, handler: H) -> H {
        handler
    }
}

impl<X, Y, D> OffersNothing for Offer<X, Y, D> {}
