//! Shows that a type in a field is `'static`, where its own handler cannot.
//!
//! Nothing tells the core that a map's key and hasher, or a foreign container, borrow nothing. The
//! derive sees the whole type, so it vouches for that. A conversion then keeps the sharing of an
//! `Arc<BTreeMap<String, Self>>`.

use core::marker::PhantomData;

use super::{
    CarriesTerms, Handler, Handlers, IfStatic, KnownStatic, Params, RefHandler, carries_terms,
    forward,
};
use crate::engine::{RebuildKind, Rebuilder};

/// A type that knows the pair of types `Both` to be `'static` if the parameters `Leaves` are.
///
/// A derived type vouches for a type in its fields. `Target` is what it maps to, and `N` keeps
/// apart two impls for one type that is written in two ways.
pub trait ProvesStatic<Target, const N: usize, Leaves, Both> {
    /// Calls `then`.
    fn if_static(then: &mut dyn IfStatic<Both>)
    where
        Leaves: 'static;
}

// The declared bounds may be enough.
impl<Both: 'static> ProvesStatic<(), 0, ((), ()), Both> for KnownStatic {
    fn if_static(then: &mut dyn IfStatic<Both>) {
        then.then();
    }
}

/// The handler `H`, and the handlers `L` of the parameters that its type mentions.
///
/// `V` is the type that [vouches](ProvesStatic), its target, and those parameters before and after.
pub struct WithStaticProof<V, const N: usize, H, L>(pub H, pub L, pub PhantomData<fn(V)>);

impl<V, const N: usize, H: Copy, L: Copy> Clone for WithStaticProof<V, N, H, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, const N: usize, H: Copy, L: Copy> Copy for WithStaticProof<V, N, H, L> {}

carries_terms!(impl[V, const N: usize, H: CarriesTerms, L: Copy] WithStaticProof<V, N, H, L>: 0;);

impl<X, Y, Source, Target, Xs: Params, Ys: Params, const N: usize, H, L> Handler<X, Y>
    for WithStaticProof<(Source, Target, Xs, Ys), N, H, L>
where
    Source: ProvesStatic<Target, N, (Xs, Ys), (X, Y)>,
    H: Handler<X, Y>,
    L: Handlers<Xs, Ys>,
{
    forward!(H, |self| self.0; effect types term specification walk map update);

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        struct ThenProve<'t, V, const N: usize, Both>(&'t mut dyn IfStatic<Both>, PhantomData<V>);

        impl<Source, Target, const N: usize, Leaves, Both> IfStatic<Leaves>
            for ThenProve<'_, (Source, Target), N, Both>
        where
            Source: ProvesStatic<Target, N, Leaves, Both>,
        {
            fn then(&mut self)
            where
                Leaves: 'static,
            {
                Source::if_static(self.0);
            }
        }

        self.1.if_static(&mut ThenProve::<(Source, Target), N, _>(then, PhantomData));
    }
}

impl<'a, X, Y, V, const N: usize, H: RefHandler<'a, X, Y>, L> RefHandler<'a, X, Y>
    for WithStaticProof<V, N, H, L>
where
    Self: Handler<X, Y>,
{
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.0.map_ref(value, rebuilder)
    }
}
