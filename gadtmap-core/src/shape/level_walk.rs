//! Decides whether and how the check goes into one level of a value.
//!
//! Going into a level is one recursive call of the paper's algorithm, `adm`, though a `Box` or a
//! similar pointer does not count as a call. This file has the fast path, for a check that plans a
//! map or only reads. `slow_path.rs` has all the other cases.

use core::marker::PhantomData;

use super::level::Level;
use super::slow_path::{self, AnyLevel, LevelFacts};
use super::{Handlers, Mappable, Params, Rebuild, info, reserve};
use crate::engine::{Check, MemoKey, WalkKind};
use crate::solve::Term;

/// Passes a level to the slow path. A debug build passes it as a trait object, so that the slow
/// path is compiled only once.
#[cfg(debug_assertions)]
macro_rules! passed {
    ($level:expr) => {
        &$level as &dyn AnyLevel<'_>
    };
}

/// Passes a level to the slow path. An optimised build passes it by value, so that it can stay in
/// registers and a deep walk takes less stack. A level has nothing to drop, and `ManuallyDrop`
/// serves only to give it `Deref`.
#[cfg(not(debug_assertions))]
macro_rules! passed {
    ($level:expr) => {
        core::mem::ManuallyDrop::new($level)
    };
}

impl<X: Mappable + Rebuild<Ys>, Ys: Params, L: Handlers<X::Params, Ys>> Level<X, Ys, L> {
    /// Leads the check through `value`, unless this level can be skipped.
    ///
    /// Planning and reading must be fast, so every other case is sent to `walk_slowly` by the first
    /// test. Each line of that test is
    /// `const { can it happen for this type? } && does it happen now?`. The const comes first, so
    /// that even a debug build leaves out the line if it is false.
    #[inline(always)]
    pub(super) fn walk<'v, W: WalkKind>(value: &'v X, params: L, check: &mut Check<'v>) {
        // A check that reads needs no test for a shared pointer, since it visits one each time that
        // it meets it. But once it has stopped, it must not recurse any further.
        if const { W::ONLY_READS && W::CAN_STOP && Self::IS_WATCHED } && check.is_stopped()
            || const { !W::ONLY_READS } && check.takes_slow_path()
            || const { !W::ONLY_READS && Self::IS_POINTER } && value.shared_address().is_some()
            || const { Self::IS_WATCHED } && check.is_near_floor(Self::RESERVE)
        {
            return Self::walk_slowly::<W>(value, params, check);
        }
        if const { Self::ROUTE.is_never() } {
            return;
        }
        if const { Self::ROUTE.may_skip(L::EFFECT) } && params.are_id(check) {
            return check.record_route(Self::ROUTE, true);
        }
        if const { !W::ONLY_READS && Self::ROUTE.may_have_step() } {
            check.record_route(Self::ROUTE, false);
        }
        Rebuild::<Ys>::walk_fields::<W, _>(value, params, check);
    }

    /// Hands the level to [`slow_path::walk`]. It takes the handlers by value, so that the caller
    /// can keep them in registers.
    #[cold]
    #[inline(never)]
    fn walk_slowly<'v, W: WalkKind>(value: &'v X, params: L, check: &mut Check<'v>) {
        slow_path::walk(passed!(WalkedLevel::<W, X, Ys, L>(value, params, PhantomData)), check);
    }

    /// Hands the level to [`slow_path::call_slowly`].
    #[cold]
    #[inline(never)]
    fn call_slowly<'v, W: WalkKind>(value: &'v X, params: L, check: &mut Check<'v>) {
        slow_path::call_slowly(
            passed!(WalkedLevel::<W, X, Ys, L>(value, params, PhantomData)),
            check,
        );
    }
}

/// Leads the check into `value`, whose parameters take the arrows in `params`. This is one call of
/// the paper's algorithm, `adm`.
///
/// It always goes in, whereas [`Level::walk`] first decides whether to.
#[inline]
pub(crate) fn call<'v, W: WalkKind, X: Mappable + Rebuild<Ys>, Ys: Params>(
    value: &'v X,
    params: impl Handlers<X::Params, Ys>,
    check: &mut Check<'v>,
) {
    if const { reserve::<X>() > 0 } && check.is_near_floor(const { reserve::<X>() })
        || const { X::FACTS.role.is_call() } && check.is_traced()
    {
        Level::<X, Ys, _>::call_slowly::<W>(value, params, check);
    } else {
        Rebuild::<Ys>::walk_fields::<W, _>(value, params, check);
    }
}

/// A borrowed `X` with the handlers `L` of its parameters, in a walk of the kind `W`. The slow path
/// sees it as an [`AnyLevel`].
struct WalkedLevel<'v, W, X, Ys, L>(&'v X, L, PhantomData<(W, Ys)>);

impl<W, X, Ys, L: Copy> Clone for WalkedLevel<'_, W, X, Ys, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W, X, Ys, L: Copy> Copy for WalkedLevel<'_, W, X, Ys, L> {}

impl<'v, W: WalkKind, X, Ys: Params, L: Handlers<X::Params, Ys>> AnyLevel<'v>
    for WalkedLevel<'v, W, X, Ys, L>
where
    X: Mappable + Rebuild<Ys>,
{
    #[inline]
    fn facts(&self) -> &'static LevelFacts {
        const {
            &LevelFacts {
                role: X::FACTS.role,
                effect: L::EFFECT,
                arity: X::Params::LEN,
                reserve: Level::<X, Ys, L>::RESERVE,
                head: X::head,
                source: typeid::of::<X>,
                target: info::<<X as Rebuild<Ys>>::Remapped>,
                flags: Level::<X, Ys, L>::flags,
            }
        }
    }

    #[inline]
    fn are_id(&self, check: &mut Check<'_>) -> bool {
        self.1.are_id(check)
    }

    #[inline]
    fn write_terms(&self, terms: &mut [Term], check: &mut Check<'_>) {
        self.1.write_terms(terms, check);
    }

    #[inline]
    fn shared_address(&self) -> Option<usize> {
        self.0.shared_address()
    }

    #[inline]
    fn write_key(&self, key: &mut MemoKey) {
        if const { X::FACTS.role.is_pointer() } {
            self.1.write_key(key);
        }
    }

    #[inline]
    fn walk_fields(&self, check: &mut Check<'v>) {
        Rebuild::<Ys>::walk_fields::<W, _>(self.0, self.1, check);
    }
}
