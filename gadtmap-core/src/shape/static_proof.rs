//! Proves that a type in a field is `'static`, where its own handler cannot.
//!
//! A conversion keeps a pointer shared only if its content is proved to be `'static`, as
//! `if_static.rs` explains. But nothing tells a handler that a map's key and hasher, or a container
//! from another crate, borrow nothing. The derive sees the whole type of the field, so it supplies
//! the proof. That is how a conversion keeps the sharing of an `Arc<BTreeMap<String, Self>>`.

use core::marker::PhantomData;

use super::{
    CarriesTerms, Handler, Handlers, IfStatic, KnownStatic, Params, RefHandler, carries_terms,
    forward,
};
use crate::engine::{RebuildKind, Rebuilder};

/// A proof that the pair of types `Both` is `'static` whenever the parameters `Leaves` are.
///
/// A derived type implements this for a type in its fields. `Both` is that field's type before and
/// after the map, and `Leaves` has the parameters that it mentions, also before and after. `Target`
/// is what the derived type maps to. `N` numbers the impls, so that they do not overlap if one type
/// is written in two ways.
pub trait ProvesStatic<Target, const N: usize, Leaves, Both> {
    /// Calls `then`. An impl compiles only if `Both: 'static` follows from the bound on `Leaves`.
    fn if_static(then: &mut dyn IfStatic<Both>)
    where
        Leaves: 'static;
}

// This impl serves where the declared bounds alone make the types `'static`. The derive then need
// not write one.
impl<Both: 'static> ProvesStatic<(), 0, ((), ()), Both> for KnownStatic {
    fn if_static(then: &mut dyn IfStatic<Both>) {
        then.then();
    }
}

/// Wraps the handler `H`, and answers [`Handler::if_static`] for it through a [`ProvesStatic`]
/// impl.
///
/// `L` lists the handlers of the parameters that the type of `H` mentions. `V` is a tuple
/// `(Source, Target, Xs, Ys)`. `Source` is the type that has the impl, and `Target` is what it maps
/// to. `Xs` and `Ys` are those parameters before and after the map.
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
        /// Runs once the parameters are proved to be `'static`, and passes that on to the
        /// `ProvesStatic` impl.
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
