//! Makes the handler of a sealed type offer its typed map to the check.
//!
//! Take a field `Expr<Range<T>>`. Inside it, a variable may hold a `Range<T>`, which has no
//! canonical form. Only code that knows both `Range<T>` and `Range<U>` can map that data, and the
//! field's handler is such code. So it offers the check a typed map, as `data/sealed.rs` describes.
//!
//! The derive cannot tell which types are sealed. It wraps the handler of each candidate in a call
//! of `offered`, and [autoref specialisation](super::probe) picks the first of these that applies:
//!
//! 1. The inherent [`Offer::offered`] offers a map that also works by reference.
//! 2. [`OfferFallback`] for `Offer` offers a map that has to clone borrowed data first.
//! 3. [`OfferFallback`] for `&Offer` offers nothing.

use core::marker::PhantomData;

use crate::data::{Data, DataParams, Dynamics, MapsSealed, Offered, SealedMap, map_field_ref};
use crate::reflect::{LazyType, TypeHead};
use crate::shape::{Direct, Flat, Handler, Over, RefHandler, SealedType, Shape, flat, info};

/// The receiver of `offered`, for a type `X` in a field that a map turns into a `Y`.
///
/// `D` is the strategy that would map one level of an `X` that a variable holds. It is [`ByShape`],
/// `ByElements` or `ByEntries`.
pub struct Offer<X, Y, D>(pub D, pub PhantomData<fn(X) -> Y>);

/// The strategy that maps one level of a sealed type by its own [`Shape`].
pub struct ByShape;

// `SealedType` is the first bound, so that rustc rejects any other type before it tries to prove
// `Data` for its parameters.
impl<X: SealedType + Shape<Params: DataParams>, Y: Shape> MapsSealed<X, Y> for ByShape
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
    /// Wraps `handler` so that it offers a typed map, which works both by value and by reference.
    pub fn offered<H>(self, handler: H) -> Offered<H> {
        Offered::new(handler, const { &SealedMap::<X, Y, D>::new(Some(map_field_ref::<X, Y, D>)) })
    }
}

/// The fallbacks of [`Offer::offered`]. Each turns the handler `H` into an `Output`.
pub trait OfferFallback<H, Output> {
    /// Wraps `handler` so that it offers a typed map, which clones borrowed data before mapping it.
    /// If no map can be offered, it returns `handler` unchanged.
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
