//! One level of a value that is borrowed: how it is mapped by reference, or lends its items.

use core::mem;

use super::level::{Level, Mapped};
use super::{Mappable, Params, Rebuild, RebuildRef, RefHandlers, Shape};
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::{Effect, Step};

type MapRef<'a, X, Ys, L, R> = fn(&'a X, L, &Rebuilder<'_>) -> Result<Mapped<X, Ys>, R>;

impl<'a, X, Ys: Params, L: RefHandlers<'a, X::Params, Ys>> Level<X, Ys, L>
where
    X: Mappable + Rebuild<Ys> + RebuildRef<<X as Shape>::Params, Ys, Target = Mapped<X, Ys>> + 'a,
{
    /// The way to map it by reference. Call this in a const, so that only that way is compiled.
    pub(super) const fn way_to_map_ref<R: RebuildKind>() -> MapRef<'a, X, Ys, L, R> {
        if !R::LENDS {
            Self::map_ref
        } else if L::EFFECT.is(Effect::Function) {
            Self::lend_and_give_up
        } else {
            |_, _, _| Err(R::raise())
        }
    }

    #[inline]
    fn map_ref<R: RebuildKind>(
        value: &'a X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if R::CAN_FAIL && rebuilder.is_stopped() {
            return Err(R::raise());
        }
        let step = rebuilder.step_on(Self::ROUTE);
        let descend = || Self::with_room(rebuilder, || value.rebuild_ref(params, rebuilder));
        if Self::KEEPS_TYPE && (Self::ROUTE.is_never() || matches!(step, Step::Keep)) {
            // `X` need not be `Clone`, so it is copied part by part.
            if let Some(shared) = value.another_owner() {
                return Ok(Self::unchanged(shared));
            }
            let _back = rebuilder.detour(None);
            return descend();
        }
        match step {
            Step::Jump(at) if Self::IS_POINTER => {
                let _back = rebuilder.detour(Some(at));
                Self::map_ref(value, params, rebuilder)
            }
            _ => descend(),
        }
    }

    /// Even a part with no items, such as `None`, gives up. Else its parent could be built.
    #[inline(always)]
    fn lend_and_give_up<R: RebuildKind>(
        value: &'a X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::lend::<R>(value, params, rebuilder);
        Err(R::raise())
    }

    #[inline]
    pub(super) fn lend<R: RebuildKind>(value: &'a X, params: L, rebuilder: &Rebuilder<'_>) {
        // Each function looks for a failure itself, so only a recursion has to stop here.
        if const { Self::IS_WATCHED && R::CAN_FAIL } && rebuilder.is_stopped() {
            return;
        }
        // Only a constructor that holds no data is ever built, so there is nothing to drop.
        Self::with_room(rebuilder, || mem::forget(value.rebuild_ref::<R, L>(params, rebuilder)));
    }

    /// Runs `visit`, on a new stack segment if this one is nearly full.
    #[inline(always)]
    fn with_room<R>(rebuilder: &Rebuilder<'_>, visit: impl FnOnce() -> R) -> R {
        if const { Self::IS_LARGE } {
            rebuilder.in_own_frame(Self::RESERVE, visit)
        } else if const { Self::IS_WATCHED } {
            rebuilder.with_room(Self::RESERVE, visit)
        } else {
            visit()
        }
    }
}
