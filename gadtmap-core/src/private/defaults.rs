//! Lets the handler of a parameter's default offer its map, as that of a written type does.
//!
//! Take a field `Inner<T>`, given `struct Inner<T, U = Range<T>>`. Only `Inner` knows that there is
//! a `Range`, and only the type around the field knows whether that is `Data`. So the type around
//! it asks `Inner` for offers, by marking the [`AssociatedTable`] that it passes.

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

/// A type with a parameter whose default applies a type constructor to other parameters.
pub trait HasGenericDefault {}

/// The handler `H` of a field's type that goes from `X` to `Y`. rustc infers the positions `At`.
pub struct Defaults<X, Y, H, At>(pub H, pub PhantomData<fn(X, At) -> Y>);

/// The handler of a type whose table asks for offers.
type Asking<L, Entries, Handlers, At> =
    Over<WithTable<L, AssociatedTable<AsksForOffers<Entries>, Handlers>, (At,)>, Direct>;

impl<X: HasGenericDefault, Y, H, T, At> Defaults<X, Y, Over<(H, T), Direct>, At>
where
    Asking<(H, T), (), (), At>: Handler<X, Y>,
{
    /// The handler with an empty table that asks for offers, if all of them can be made.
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
    /// The handler with its own table, which asks for offers if all of them can be made.
    #[inline]
    pub fn asking(self) -> Asking<L, E, M, At> {
        let Over(WithTable(written, AssociatedTable(handlers, _), _), kind) = self.0;
        Over(written, kind).with_table(AssociatedTable(handlers, PhantomData))
    }
}

/// The fallback of [`Defaults::asking`]. It leaves no position for rustc to infer.
pub trait AsksNothing<H> {
    /// The handler as it is.
    fn asking(self) -> H;
}

impl<X, Y, H> AsksNothing<H> for Defaults<X, Y, H, ()> {
    #[inline(always)]
    fn asking(self) -> H {
        self.0
    }
}

/// Decides whether a default that goes from `X` to `Y` offers its map. A table does, by its mark,
/// and then the default's own [`Shape::VariableHolding`].
pub trait MayOffer<X, Y> {
    /// Whether it does.
    const OFFERS: bool;

    /// The term of `handler`, with the offer if there is one.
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

/// The handler of one type constructor in a default, whose arguments have the handlers `L`.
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
