//! Lets a map go into a sealed type that a variable holds, such as a `Key<T>` with `T: Ord`.
//!
//! A map usually goes into held data by canonicalising it, and a sealed type has no canonical form.
//! But if a field's type names the sealed type, as `Seq<Key<T>>` does, then the derive knows both
//! `Key<T>` and `Key<U>`. The field *offers* the check a typed map between those two. The rebuild
//! applies that map to the held data as if it were one function.
//!
//! The typed map takes only one Rust type. So sealed data must always have exactly the type that
//! its field names. Other conversions stop at a variable, but one that changes a field from
//! `Seq<Range<i64>>` to `Seq<Range<A>>` must also convert the ranges that variables hold.

use core::any::{Any, TypeId};
use core::marker::PhantomData;

use super::params::describe_as;
use super::{Data, DataParams, Dynamics, MapRef, pack, unpack};
use crate::engine::{
    AnyWalk, Check, FieldMap, Function, Held, Operation, Purpose, RebuildKind, Rebuilder,
    Speculative, Stopped, Value,
};
use crate::plan::Effect;
use crate::reflect::{LazyType, TypeHead, TypeInfo};
use crate::shape::{CarriesTerms, Handler, Params, RefHandler, carries_terms, forward};
use crate::solve::Term;

/// A strategy for mapping the outermost level of the sealed type `X` to `Y`.
///
/// The items inside get [`Dynamic`](super::Dynamic) handlers, so their functions are chosen at run
/// time.
pub trait MapsSealed<X, Y> {
    /// The types of the items in an `X`, as a type-level list.
    type Items: DataParams;
    /// The handler that maps an `X` to a `Y`.
    type Handler: Handler<X, Y>;

    /// The description of `X` that its term carries.
    const SOURCE: LazyType = TypeInfo::of::<X>;

    /// The description of `Y` that its term carries.
    const TARGET: LazyType = TypeInfo::of::<Y>;

    /// The type constructor that `X` and `Y` share.
    fn head() -> &'static TypeHead;

    /// Builds the handler of an `X` from the handlers of its items.
    fn handler(items: Dynamics<Self::Items>) -> Self::Handler;
}

/// A handler of a sealed type that acts like `H`, and also offers the check a typed map.
///
/// The check uses the typed map wherever a variable holds data of this type.
#[derive(Clone, Copy)]
pub struct Offered<H> {
    handler: H,
    /// The typed map that is offered, which is a [`SealedMap`].
    map: FieldMap,
    /// Makes the term to use when the arrow is the identity.
    ///
    /// That is `Id`, unless a plan has to change the Rust type of the data. The check skips
    /// whatever `Id` reaches, so it then needs a term that leads it to the data.
    unchanged: fn(&mut Check<'_>) -> Term,
}

carries_terms!(impl[H: CarriesTerms] Offered<H>: handler;);

impl<H> Offered<H> {
    pub(crate) fn new<X: Data, Y: Data, D: MapsSealed<X, Y>>(
        handler: H,
        map: &'static SealedMap<X, Y, D>,
    ) -> Self {
        let unchanged = |check: &mut Check<'_>| {
            if check.purpose() == Purpose::Plan && TypeId::of::<X>() != TypeId::of::<Y>() {
                check.conversion_term(D::head(), D::TARGET, D::Items::LEN)
            } else {
                Term::Id
            }
        };
        Self { handler, map, unchanged }
    }
}

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Offered<H> {
    const EFFECT: Effect = H::EFFECT.on_sealed_type();

    forward!(H, |self| self.handler; types if_static specification walk map update);

    fn term(self, check: &mut Check<'_>) -> Term {
        let term = match self.handler.term(check) {
            Term::Id => (self.unchanged)(check),
            term => term,
        };
        check.offer_field(term, self.map);
        term
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for Offered<H> {
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.handler.map_ref(value, rebuilder)
    }
}

/// The typed map from the sealed type `X` to `Y`, by the strategy `D`, which is a [`MapsSealed`].
pub(crate) struct SealedMap<X, Y, D> {
    /// Maps a borrowed `X`. If this is `None`, borrowed data is cloned and then mapped by value.
    map_ref: Option<MapRef<X, Y>>,
    strategy: PhantomData<fn(D)>,
}

impl<X, Y, D> SealedMap<X, Y, D> {
    pub(crate) const fn new(map_ref: Option<MapRef<X, Y>>) -> Self {
        Self { map_ref, strategy: PhantomData }
    }
}

const COMPARED: &str = "the check has compared the types";

impl<X: Data, Y: Data, D: MapsSealed<X, Y>> Function for SealedMap<X, Y, D> {
    fn source(&self) -> LazyType {
        D::SOURCE
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        Some(describe_as(D::Items::DESCRIBERS, D::head(), D::SOURCE, check))
    }

    fn visit<'v>(&self, held: &'v dyn Held, term: Term, check: &mut Check<'v>) {
        let data = (held as &dyn Any).downcast_ref().expect(COMPARED);
        let arguments =
            check.arguments_for(term, D::head(), D::SOURCE, D::Items::LEN).expect(COMPARED);
        D::handler(D::Items::dynamics(arguments, check.terms())).walk::<AnyWalk>(data, check);
    }

    fn apply(&self, value: &mut Value, rebuilder: &Rebuilder<'_>) -> Result<(), Stopped> {
        if rebuilder.operation == Operation::Mutate {
            self.apply_mut(value.held_mut(), rebuilder);
            return Ok(());
        }
        let data: X = unpack(value, rebuilder);
        let mapped = D::handler(D::Items::PLANNED).map::<Speculative>(data, rebuilder);
        *value = pack(mapped.map_err(|_| Stopped)?);
        Ok(())
    }

    fn apply_ref(&self, held: &dyn Held, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped> {
        let data: &X = (held as &dyn Any).downcast_ref().expect(COMPARED);
        let mapped = match self.map_ref {
            Some(map_ref) => map_ref(data, rebuilder),
            None => D::handler(D::Items::PLANNED).map(data.clone(), rebuilder),
        };
        mapped.map(pack).map_err(|_| Stopped)
    }

    fn apply_mut(&self, held: &mut dyn Held, rebuilder: &Rebuilder<'_>) {
        let data = (held as &mut dyn Any).downcast_mut().expect(COMPARED);
        D::handler(D::Items::PLANNED).update(data, rebuilder);
    }
}

/// Maps a borrowed `X` by the strategy `D`, as the plan says. It is the `map_ref` of a
/// [`SealedMap`].
pub(crate) fn map_field_ref<X, Y, D>(data: &X, rebuilder: &Rebuilder<'_>) -> Result<Y, Speculative>
where
    D: MapsSealed<X, Y, Handler: for<'a> RefHandler<'a, X, Y>>,
{
    D::handler(D::Items::PLANNED).map_ref(data, rebuilder)
}
