//! [`Over`], the handler of a type constructor with arguments, such as `Vec<T>` or `(A, B)`.

use core::marker::PhantomData;

use typewit::TypeEq;

use super::if_static::if_both_static;
use super::level::Level;
use super::pick::applied;
use super::{
    CarriesTerms, Handler, Handlers, IfStatic, PicksHandlers, RebuildRef, RefHandler, RefHandlers,
    Sameness, TypeSearch, carries_terms, constrain, forward,
};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::reflect::TypeFlags;
use crate::solve::Term;

/// The handler of a type constructor with arguments, given the list `L` with a handler for each
/// written argument.
///
/// It does not name the type constructor, which it learns from the `X` of `Handler<X, Y>`. It has
/// `X` pick the handlers of its parameters, and leaves it to `Level` whether and how to go into a
/// value.
///
/// `K` is [`Direct`] for a real type constructor, or `Alias` for an alias of its only argument.
pub struct Over<L, K>(pub L, pub PhantomData<K>);

/// Tells [`Over`] that the type is what it looks like: a type constructor applied to its arguments.
pub enum Direct {}

/// Tells [`Over`] that the type is an alias of its only argument, as with `type Same<T> = T`. The
/// handler of that argument then does all the work.
pub enum Alias {}

impl<L: Copy, K> Clone for Over<L, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Copy, K> Copy for Over<L, K> {}

carries_terms!(impl[L: CarriesTerms, K] Over<L, K>: 0;);

/// The [`Level`] that maps an `X` to a `Y`, given the handlers `L` of its written arguments.
type LevelOf<X, Y, L> =
    Level<X, <X as PicksHandlers<L, Y>>::Targets, <X as PicksHandlers<L, Y>>::Picked>;

// Keep the bounds of this impl few, since rustc proves them for every field of every derived type.
impl<X: PicksHandlers<L, Y>, Y, L: CarriesTerms> Handler<X, Y> for Over<L, Direct> {
    const EFFECT: Effect = X::Picked::EFFECT;
    const SAMENESS: Sameness = X::Picked::SAMENESS;
    const IS_LARGE: bool = LevelOf::<X, Y, L>::IS_LARGE;

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        LevelOf::<X, Y, L>::same_type()
    }

    #[inline]
    fn flags() -> TypeFlags {
        LevelOf::<X, Y, L>::flags()
    }

    fn search_types(search: &mut TypeSearch) -> u32 {
        search.visit::<X, Y, L>()
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        if_both_static::<X, Y, X::Targets>(X::pick(self.0), then);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn term(self, check: &mut Check<'_>) -> Term {
        applied::<X, X::Targets>(X::pick(self.0), check)
    }

    #[inline]
    fn is_id(self, check: &mut Check<'_>) -> bool {
        X::pick(self.0).are_id(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Applied);
        X::pick(self.0).write_key(key);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_term(self, term: Term, check: &mut Check<'_>) {
        match check.terms().arguments_of(X::head(), term) {
            Some(arguments) => X::pick(self.0).match_term(arguments, check),
            None => constrain::<X, Y>(self, term, check),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        LevelOf::<X, Y, L>::walk::<W>(value, X::pick(self.0), check);
    }

    #[inline]
    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let map = const { LevelOf::<X, Y, L>::way_to_map::<R>(false) };
        map(value, X::pick(self.0), rebuilder)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_inlined<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let map = const { LevelOf::<X, Y, L>::way_to_map::<R>(true) };
        map(value, X::pick(self.0), rebuilder)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn update(self, value: &mut X, rebuilder: &Rebuilder<'_>) {
        LevelOf::<X, Y, L>::update(value, X::pick(self.0), rebuilder);
    }
}

impl<'a, X, Y, L: CarriesTerms> RefHandler<'a, X, Y> for Over<L, Direct>
where
    X: PicksHandlers<L, Y, Picked: RefHandlers<'a, X::Params, X::Targets>>,
    X: RebuildRef<X::Params, X::Targets, Target = Y>,
{
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let map_ref = const { LevelOf::<X, Y, L>::way_to_map_ref::<R>() };
        map_ref(value, X::pick(self.0), rebuilder)
    }
}

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Over<(H, ()), Alias> {
    forward!(H, |self| self.0.0; facts term specification walk map update);
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for Over<(H, ()), Alias> {
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.0.0.map_ref(value, rebuilder)
    }
}
