//! Lets a sealed type in a parameter's default offer its typed map, as a type that is written in
//! the field does in `offer.rs`.
//!
//! Take a field `Inner<T>`, given `struct Inner<T, U = Range<T>>`. Only the derive of `Inner` knows
//! that there is a `Range`. Only the type that has the field knows whether that `Range<T>` is
//! `Data`, which an offer needs. So the two work together:
//!
//! 1. The type that has the field calls [`Defaults::asking`] on the handler of `Inner<T>`. If every
//!    offer can be made, that puts the marker [`AsksForOffers`] on the [`AssociatedTable`] that it
//!    passes to `Inner`. The choice is made by [autoref specialisation](super::probe).
//! 2. `Inner` builds an [`InDefault`] as the handler of `Range<T>`. That handler makes the offer if
//!    the table has the marker.

use core::marker::PhantomData;

use super::ByShape;
use crate::data::{Data, MapsSealed, Offered, SealedMap};
use crate::engine::{Check, RebuildKind, Rebuilder};
use crate::plan::Effect;
use crate::shape::{
    AsksForOffers, AssociatedTable, CarriesTerms, Direct, Handler, MayBeSealed, Over, RefHandler,
    Shape, WithTable, carries_terms, forward,
};
use crate::solve::Term;

/// A type with a parameter whose default applies a type constructor to other parameters, as in
/// `struct Inner<T, U = Range<T>>`.
pub trait HasGenericDefault {}

/// The receiver of `asking`, for a type in a field whose handler `H` goes from `X` to `Y`.
///
/// rustc infers `At`, the positions of the entries that `X` looks up in the associated table.
pub struct Defaults<X, Y, H, At>(pub H, pub PhantomData<fn(X, At) -> Y>);

/// The handler of a type, with an associated table that asks for offers.
type Asking<L, Entries, Handlers, At> =
    Over<WithTable<L, AssociatedTable<AsksForOffers<Entries>, Handlers>, (At,)>, Direct>;

impl<X: HasGenericDefault, Y, H, T, At> Defaults<X, Y, Over<(H, T), Direct>, At>
where
    Asking<(H, T), (), (), At>: Handler<X, Y>,
{
    /// Gives a handler that has no associated table an empty one, which asks for offers. This
    /// applies only if all the offers can be made.
    #[inline]
    pub fn asking(self) -> Asking<(H, T), (), (), At> {
        self.0.with_table(AssociatedTable((), PhantomData))
    }
}

impl<X: HasGenericDefault, Y, L, E, M, At>
    Defaults<X, Y, Over<WithTable<L, AssociatedTable<E, M>, (At,)>, Direct>, At>
where
    Asking<L, E, M, At>: Handler<X, Y>,
{
    /// Makes the handler's associated table ask for offers. This applies only if all the offers can
    /// be made.
    #[inline]
    pub fn asking(self) -> Asking<L, E, M, At> {
        let Over(WithTable(written, AssociatedTable(handlers, _), _), kind) = self.0;
        Over(written, kind).with_table(AssociatedTable(handlers, PhantomData))
    }
}

/// The fallback of [`Defaults::asking`], which asks for no offers.
///
/// Its impl sets `At` to `()`, which leaves rustc no position to infer.
pub trait AsksNothing<H> {
    /// Returns the handler unchanged.
    fn asking(self) -> H;
}

impl<X, Y, H> AsksNothing<H> for Defaults<X, Y, H, ()> {
    #[inline(always)]
    fn asking(self) -> H {
        self.0
    }
}

/// Decides whether a default that a map turns from an `X` into a `Y` offers its typed map.
///
/// The decision has two steps, and the trait is implemented for the types of both. First, the
/// associated table must have the marker [`AsksForOffers`]. If it has, the question goes to the
/// [`Shape::VariableHolding`] of `X`, which must be [`MayBeSealed`].
pub trait MayOffer<X, Y> {
    /// Whether the default offers its typed map.
    const OFFERS: bool;

    /// Returns the term of `handler`, and makes the offer to `check` if there is one.
    fn term(handler: impl Handler<X, Y>, check: &mut Check<'_>) -> Term;
}

macro_rules! offers_nothing {
    ($(impl[$($generics:ident),*] $Type:ty;)*) => {$(
        impl<X, Y, $($generics),*> MayOffer<X, Y> for $Type {
            const OFFERS: bool = false;

            #[inline]
            fn term(handler: impl Handler<X, Y>, check: &mut Check<'_>) -> Term {
                handler.term(check)
            }
        }
    )*};
}

offers_nothing! {
    impl[] ();
    impl[L] AssociatedTable<(), L>;
    impl[Entry, Rest, L] AssociatedTable<(Entry, Rest), L>;
}

impl<X: Shape<VariableHolding: MayOffer<X, Y>>, Y, E, L> MayOffer<X, Y>
    for AssociatedTable<AsksForOffers<E>, L>
{
    const OFFERS: bool = X::VariableHolding::OFFERS;

    #[inline]
    fn term(handler: impl Handler<X, Y>, check: &mut Check<'_>) -> Term {
        X::VariableHolding::term(handler, check)
    }
}

impl<X: Data, Y: Data> MayOffer<X, Y> for MayBeSealed
where
    ByShape: MapsSealed<X, Y>,
{
    const OFFERS: bool = true;

    fn term(handler: impl Handler<X, Y>, check: &mut Check<'_>) -> Term {
        Offered::new(handler, const { &SealedMap::<X, Y, ByShape>::new(None) }).term(check)
    }
}

/// The handler of one type constructor in a parameter's default, such as the `Range` in
/// `U = Range<T>`.
///
/// `L` lists the handlers of its arguments, and `T` is the associated table. It behaves as an
/// [`Over`] does, and also makes an offer if `MayOffer` says so.
pub struct InDefault<L, T, At>(pub Inner<L, T, At>);

type Inner<L, T, At> = Over<WithTable<L, T, At>, Direct>;

impl<L: Copy, T: Copy, At> Clone for InDefault<L, T, At> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Copy, T: Copy, At> Copy for InDefault<L, T, At> {}

carries_terms!(impl[L: CarriesTerms, T: CarriesTerms, At] InDefault<L, T, At>: 0;);

impl<X, Y, L: CarriesTerms, T: CarriesTerms + MayOffer<X, Y>, At> Handler<X, Y>
    for InDefault<L, T, At>
where
    Inner<L, T, At>: Handler<X, Y>,
{
    const EFFECT: Effect = match <Inner<L, T, At>>::EFFECT {
        effect if T::OFFERS => effect.on_sealed_type(),
        effect => effect,
    };

    forward!(Inner<L, T, At>, |self| self.0; types if_static specification walk map update);

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        T::term(self.0, check)
    }
}

impl<'a, X, Y, L: CarriesTerms, T: CarriesTerms + MayOffer<X, Y>, At> RefHandler<'a, X, Y>
    for InDefault<L, T, At>
where
    Inner<L, T, At>: RefHandler<'a, X, Y>,
{
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.0.map_ref(value, rebuilder)
    }
}
