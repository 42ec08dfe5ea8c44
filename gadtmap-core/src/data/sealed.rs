//! Lets a map go into data that a variable holds whole, such as a `Key<T>` with `T: Ord`.
//!
//! Such data cannot be opened. But where a field's type mentions it, both `Key<T>` and `Key<U>` are
//! known, and the map between them can go under the variable as one function.
//!
//! So it always has exactly the type that its field spells: where that goes from `Range<i64>` to
//! `Range<A>`, even a conversion goes under the variable.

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

/// A way to map one level of an `X` that is held whole. Its items are handled at run time.
pub trait MapsSealed<X, Y> {
    /// The types of the items.
    type Items: DataParams;
    /// The handler of the level.
    type Handler: Handler<X, Y>;

    /// `X`, as its term names it.
    const SOURCE: LazyType = TypeInfo::of::<X>;

    /// The same for `Y`.
    const TARGET: LazyType = TypeInfo::of::<Y>;

    /// The head of both terms.
    fn head() -> &'static TypeHead;

    /// The handler, given those of the items.
    fn handler(items: Dynamics<Self::Items>) -> Self::Handler;
}

/// The handler `H`, which offers the check its map as one function.
#[derive(Clone, Copy)]
pub struct Offered<H> {
    handler: H,
    map: FieldMap,
    /// Makes its term for an arrow that is the identity.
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

/// The function from `X` to `Y` by the way `D`.
pub(crate) struct SealedMap<X, Y, D> {
    /// `None` for a type that cannot be mapped by reference, and so is cloned first.
    map_ref: Option<MapRef<X, Y>>,
    way: PhantomData<fn(D)>,
}

impl<X, Y, D> SealedMap<X, Y, D> {
    pub(crate) const fn new(map_ref: Option<MapRef<X, Y>>) -> Self {
        Self { map_ref, way: PhantomData }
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

/// Maps borrowed data.
pub(crate) fn map_field_ref<X, Y, D>(data: &X, rebuilder: &Rebuilder<'_>) -> Result<Y, Speculative>
where
    D: MapsSealed<X, Y, Handler: for<'a> RefHandler<'a, X, Y>>,
{
    D::handler(D::Items::PLANNED).map_ref(data, rebuilder)
}
