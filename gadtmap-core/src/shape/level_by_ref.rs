//! One level of a value that is borrowed: how it is mapped by reference, or lends its items.

use core::mem;

use super::level::{Level, Mapped};
use super::{Mappable, Params, Rebuild, RebuildRef, RefHandlers, Shape};
use crate::engine::{Run, Stop};
use crate::plan::{Effect, Step};

type MapRef<'a, X, Ys, L, S> = fn(&'a X, L, &Run<'_>) -> Result<Mapped<X, Ys>, S>;

impl<'a, X, Ys: Params, L: RefHandlers<'a, X::Params, Ys>> Level<X, Ys, L>
where
    X: Mappable + Rebuild<Ys> + RebuildRef<<X as Shape>::Params, Ys, Target = Mapped<X, Ys>> + 'a,
{
    /// The way to map it by reference. Call this in a const, so that only that way is compiled.
    pub(super) const fn way_to_map_ref<S: Stop>() -> MapRef<'a, X, Ys, L, S> {
        if !S::LENDS {
            Self::map_ref
        } else if L::EFFECT.is(Effect::Function) {
            Self::lend_and_give_up
        } else {
            |_, _, _| Err(S::raise())
        }
    }

    #[inline]
    fn map_ref<S: Stop>(value: &'a X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if S::CAN_FAIL && run.is_stopped() {
            return Err(S::raise());
        }
        let step = run.step_on(Self::ROUTE);
        let descend = || Self::with_room(run, || value.rebuild_ref(params, run));
        if Self::KEEPS_TYPE && (Self::ROUTE.is_never() || matches!(step, Step::Keep)) {
            // `X` need not be `Clone`, so it is copied part by part.
            if let Some(shared) = value.another_owner() {
                return Ok(Self::unchanged(shared));
            }
            let _back = run.aside(None);
            return descend();
        }
        match step {
            Step::Jump(at) if Self::IS_POINTER => {
                let _back = run.aside(Some(at));
                Self::map_ref(value, params, run)
            }
            _ => descend(),
        }
    }

    /// Even a part with no items, such as `None`, gives up. Else its parent could be built.
    #[inline(always)]
    fn lend_and_give_up<S: Stop>(
        value: &'a X,
        params: L,
        run: &Run<'_>,
    ) -> Result<Mapped<X, Ys>, S> {
        Self::lend::<S>(value, params, run);
        Err(S::raise())
    }

    #[inline]
    pub(super) fn lend<S: Stop>(value: &'a X, params: L, run: &Run<'_>) {
        // Each function looks for a failure itself, so only a recursion has to stop here.
        if const { Self::IS_WATCHED && S::CAN_FAIL } && run.is_stopped() {
            return;
        }
        // Only a constructor that holds no data is ever built, so there is nothing to drop.
        Self::with_room(run, || mem::forget(value.rebuild_ref::<S, L>(params, run)));
    }

    /// Runs `visit`, on a new stack segment if this one is nearly full.
    #[inline(always)]
    fn with_room<R>(run: &Run<'_>, visit: impl FnOnce() -> R) -> R {
        if const { Self::IS_LARGE } {
            run.apart(Self::RESERVE, visit)
        } else if const { Self::IS_WATCHED } {
            run.with_room(Self::RESERVE, visit)
        } else {
            visit()
        }
    }
}
