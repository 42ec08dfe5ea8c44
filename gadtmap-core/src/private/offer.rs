//! Picks the map that a field's type offers for data that a variable holds whole.
//!
//! Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.

use core::marker::PhantomData;

use crate::containers::{Elements, Entries, Unchangeable};
use crate::data::{
    Data, DataParams, Dynamic, Dynamics, FromArguments, Offered, map_copy, map_field_ref,
};
use crate::rebuild::FieldMap;
use crate::shape::{Direct, Flat, Handler, HeldWhole, Over, RefHandler, Shape};

/// A type `X` in a field, which becomes a `Y`. `D` would map one level of it under a variable.
pub struct Offer<X, Y, D>(PhantomData<fn(X, D) -> Y>);

/// `D` for a type with a shape.
pub type ByShape = Over<Flat<Dynamics>, Direct>;
/// `D` for `elements`.
pub type ByElements = Elements<Dynamic, Unchangeable>;
/// `D` for `entries`.
pub type ByEntries = Entries<Dynamic, Dynamic, Unchangeable>;

/// A way to map an `X` that is held whole.
pub trait MapsWhole<X, Y>: FromArguments + Handler<X, Y> {
    /// Whether the result is of a type that the program wrote, and not the open form of one.
    const IS_FINAL: bool = true;
}

// `HeldWhole` comes first, so that `Data` is not even asked of the other types.
impl<X: HeldWhole + Shape<Params: DataParams> + Data, Y: Shape<Params: DataParams> + Data>
    MapsWhole<X, Y> for ByShape
where
    Self: Handler<X, Y>,
{
    const IS_FINAL: bool = X::Params::HOLDS_VARIABLE || !Y::Params::HOLDS_VARIABLE;
}

impl<X, Y> MapsWhole<X, Y> for ByElements where Self: Handler<X, Y> {}
impl<X, Y> MapsWhole<X, Y> for ByEntries where Self: Handler<X, Y> {}

/// [`MapsWhole`], with the map that the plan keeps.
pub trait Offers<X, Y, const BY_REF: bool> {
    /// That map.
    const MAP: Option<&'static FieldMap>;
}

impl<D: MapsWhole<X, Y> + for<'a> RefHandler<'a, X, Y>, X: Data, Y: Data> Offers<X, Y, true> for D {
    const MAP: Option<&'static FieldMap> = if D::IS_FINAL {
        Some(const { &FieldMap::new::<X, Y, D>(map_field_ref::<X, Y, D>) })
    } else {
        None
    };
}

impl<D: MapsWhole<X, Y>, X: Data, Y: Data> Offers<X, Y, false> for D {
    const MAP: Option<&'static FieldMap> = if D::IS_FINAL {
        Some(const { &FieldMap::new::<X, Y, D>(map_copy::<X, Y, D>) })
    } else {
        None
    };
}

impl<X, Y, D> Offer<X, Y, D> {
    /// The probe.
    pub const NEW: Self = Self(PhantomData);
}

impl<X, Y, D: Offers<X, Y, true>> Offer<X, Y, D> {
    /// `handler`, which also offers the check its map.
    pub fn offered<H>(self, handler: H) -> Offered<H> {
        Offered(handler, D::MAP)
    }
}

/// The second best offer.
pub trait OffersCopy {
    /// Borrowed data is cloned first.
    fn offered<H>(self, handler: H) -> Offered<H>;
}

impl<X, Y, D: Offers<X, Y, false>> OffersCopy for Offer<X, Y, D> {
    fn offered<H>(self, handler: H) -> Offered<H> {
        Offered(handler, D::MAP)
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
