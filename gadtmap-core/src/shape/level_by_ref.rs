//! Takes the rebuild into one level of a borrowed value, to map it by reference or to lend its
//! items.
//!
//! Both jobs go through the type's `rebuild_ref`. In lending, each part returns an error once it
//! has been visited, so that nothing is built. `lending.rs` says why.

use core::mem;

use super::level::{Level, Mapped};
use super::{Mappable, Params, Rebuild, RebuildRef, RefHandlers, Shape};
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::{Effect, Step};

/// A function that maps one level of a borrowed value, in a rebuild of the kind `R`.
type MapRef<'a, X, Ys, L, R> = fn(&'a X, L, &Rebuilder<'_>) -> Result<Mapped<X, Ys>, R>;

impl<'a, X, Ys: Params, L: RefHandlers<'a, X::Params, Ys>> Level<X, Ys, L>
where
    X: Mappable + Rebuild<Ys> + RebuildRef<<X as Shape>::Params, Ys, Target = Mapped<X, Ys>> + 'a,
{
    /// Picks the function that maps this level by reference, or lends its items. Lending passes
    /// over a level that no function reaches.
    ///
    /// Call this in a const, so that only the chosen function is compiled.
    pub(super) const fn way_to_map_ref<R: RebuildKind>() -> MapRef<'a, X, Ys, L, R> {
        if !R::LENDS {
            Self::map_ref
        } else if L::EFFECT.is(Effect::Function) {
            Self::lend_and_give_up
        } else {
            |_, _, _| Err(R::raise())
        }
    }

    /// Takes this level's step of the plan, if it has one, and builds the result from a borrowed
    /// value.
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
            // Nothing in this part changes, but `X` need not be `Clone`. So a pointer gets another
            // owner, and any other type is copied field by field, with the plan set aside.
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

    /// Lends the items of `value`, and then returns the error that says that nothing was built.
    ///
    /// Even a part with no items, such as `None`, returns that error. Otherwise all the fields of
    /// its parent might be `Ok`, and the parent would be built.
    #[inline(always)]
    fn lend_and_give_up<R: RebuildKind>(
        value: &'a X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::lend::<R>(value, params, rebuilder);
        Err(R::raise())
    }

    /// Lends each item of `value` to the handler of its parameter.
    #[inline]
    pub(super) fn lend<R: RebuildKind>(value: &'a X, params: L, rebuilder: &Rebuilder<'_>) {
        // The handler of each function tests for an earlier failure itself. This test only cuts a
        // recursion short, so it is needed only at a watched level.
        if const { Self::IS_WATCHED && R::CAN_FAIL } && rebuilder.is_stopped() {
            return;
        }
        // Only a constructor that holds no data is ever built, so forgetting the result leaks
        // nothing.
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
