//! Shows that a type in a field is `'static`, where its own handler cannot.
//!
//! Nothing tells the core that a map's key and hasher, or a foreign container, borrow nothing. The
//! derive sees the whole type, so it vouches for that. A conversion then keeps the sharing of an
//! `Arc<BTreeMap<String, Self>>`.

use core::marker::PhantomData;

use super::{Handler, Handlers, IfStatic, Lasting, Params, RefHandler, Termed, forward, termed};
use crate::engine::{Run, Stop};

/// A type that knows the pair of types `Both` to be `'static` if the parameters `Leaves` are.
///
/// A derived type vouches for a type in its fields. `Target` is what it maps to, and `N` keeps
/// apart two impls for one type that is written in two ways.
pub trait Vouches<Target, const N: usize, Leaves, Both> {
    /// Calls `then`.
    fn if_static(then: &mut dyn IfStatic<Both>)
    where
        Leaves: 'static;
}

// The declared bounds may be enough.
impl<Both: 'static> Vouches<(), 0, ((), ()), Both> for Lasting {
    fn if_static(then: &mut dyn IfStatic<Both>) {
        then.then();
    }
}

/// The handler `H`, and the handlers `L` of the parameters that its type mentions.
///
/// `V` is the type that [vouches](Vouches), its target, and those parameters before and after.
pub struct Vouched<V, const N: usize, H, L>(pub H, pub L, pub PhantomData<fn(V)>);

impl<V, const N: usize, H: Copy, L: Copy> Clone for Vouched<V, N, H, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, const N: usize, H: Copy, L: Copy> Copy for Vouched<V, N, H, L> {}

termed!(impl[V, const N: usize, H: Termed, L: Copy] Vouched<V, N, H, L>: 0;);

impl<X, Y, Source, Target, Xs: Params, Ys: Params, const N: usize, H, L> Handler<X, Y>
    for Vouched<(Source, Target, Xs, Ys), N, H, L>
where
    Source: Vouches<Target, N, (Xs, Ys), (X, Y)>,
    H: Handler<X, Y>,
    L: Handlers<Xs, Ys>,
{
    forward!(H, |self| self.0; effect types term specification walk map update);

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        struct Next<'t, V, const N: usize, Both>(&'t mut dyn IfStatic<Both>, PhantomData<V>);

        impl<Source, Target, const N: usize, Leaves, Both> IfStatic<Leaves>
            for Next<'_, (Source, Target), N, Both>
        where
            Source: Vouches<Target, N, Leaves, Both>,
        {
            fn then(&mut self)
            where
                Leaves: 'static,
            {
                Source::if_static(self.0);
            }
        }

        self.1.if_static(&mut Next::<(Source, Target), N, _>(then, PhantomData));
    }
}

impl<'a, X, Y, V, const N: usize, H: RefHandler<'a, X, Y>, L> RefHandler<'a, X, Y>
    for Vouched<V, N, H, L>
where
    Self: Handler<X, Y>,
{
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map_ref(value, run)
    }
}
