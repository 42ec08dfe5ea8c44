//! One level of a value: where the check and the rebuild decide whether to go in, and how.

use core::cell::RefCell;
use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::node::applied;
use super::shared::{convert_once, key};
use super::{Handlers, Mappable, Params, Rebuild, call, flat, in_reach, reserve};
use crate::engine::{AnyWalk, Check, Findings, Key, Manner, Purpose, Run, Speculative, Stop, Walk};
use crate::head::Traits;
use crate::plan::{Effect, Plan, Route, Step};
use crate::solve::Term;
use crate::stack::{UNWATCHED, apart};

/// An `X` whose parameters become `Ys` by the handlers `L`.
pub(super) struct Level<X, Ys, L>(PhantomData<(X, Ys, L)>);

pub(super) type Mapped<X, Ys> = <X as Rebuild<Ys>>::Remapped;
type Map<X, Ys, L, S> = fn(X, L, &Run<'_>) -> Result<Mapped<X, Ys>, S>;

impl<X: Mappable + Rebuild<Ys>, Ys: Params, L: Handlers<X::Params, Ys>> Level<X, Ys, L> {
    pub(super) const ROUTE: Route = Route::of(X::FACTS.role, L::EFFECT);
    pub(super) const KEEPS_TYPE: bool = L::EFFECT.keeps_type();
    pub(super) const IS_POINTER: bool = X::FACTS.role.is_pointer();
    pub(super) const RESERVE: usize = reserve::<X>() + reserve::<Mapped<X, Ys>>();
    /// Whether it compares the stack with its floor. Every recursion passes such a level.
    pub(super) const IS_WATCHED: bool = Self::RESERVE > 0;
    /// Whether its frame must not be inlined, and so made before there is room for it.
    pub(super) const IS_LARGE: bool = Self::RESERVE > UNWATCHED;

    /// The simplest way to map it that will do.
    ///
    /// Call this in a const. rustc visits all that a function mentions, even in a dead branch, so
    /// an ordinary `fmap` would pay for the other ways in compile time.
    pub(super) const fn way_to_map<S: Stop>() -> Map<X, Ys, L, S> {
        if S::CONVERTS && L::EFFECT.is(Effect::Whole) && X::FACTS.has(Traits::CHECKED) {
            Self::convert_by_plan
        } else if S::CONVERTS {
            Self::convert
        } else if S::IS_SPECULATIVE && Self::IS_POINTER {
            Self::map_pointer
        } else if Self::KEEPS_TYPE && !S::CAN_FAIL {
            Self::map_in_place
        } else if Self::KEEPS_TYPE || Self::ROUTE.may_have_step() {
            Self::map_as_planned
        } else if Self::IS_WATCHED {
            Self::descend_apart
        } else {
            <X as Rebuild<Ys>>::rebuild_fields
        }
    }

    /// If the parameters of `X` do not change, neither does `X`.
    #[inline]
    pub(super) fn same_type() -> Option<TypeEq<X, Mapped<X, Ys>>> {
        struct Rebuilt<X>(PhantomData<X>);

        impl<X: Rebuild<Ys>, Ys: Params> TypeFn<Ys> for Rebuilt<X> {
            type Output = X::Remapped;
        }

        Some(L::same_types()?.project::<Rebuilt<X>>())
    }

    #[inline]
    pub(super) fn traits() -> Traits {
        in_reach::<X>().traits.and(L::traits())
    }

    /// A plan and a reader must be fast, so all else happens out of their way.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn walk<'v, W: Walk>(value: &'v X, params: L, check: &mut Check<'v>) {
        // A reader sees a shared pointer on every path. Once it has stopped, it must not recurse.
        let is_special = if W::ONLY_READS {
            Self::IS_WATCHED && check.is_stopped::<W>()
        } else {
            check.is_careful::<W>() || Self::IS_POINTER && value.shared_address().is_some()
        };
        if is_special || Self::IS_WATCHED && check.is_near_floor(Self::RESERVE) {
            return Self::walk_with_care::<W>(value, params, check);
        }
        let is_skipped = Self::is_kept(params, check);
        check.route(Self::ROUTE, is_skipped);
        if !is_skipped {
            Rebuild::<Ys>::walk_fields::<W, _>(value, params, check);
        }
    }

    #[cold]
    #[inline(never)]
    fn walk_with_care<'v, W: Walk>(value: &'v X, params: L, check: &mut Check<'v>) {
        if Self::is_skipped(params, check) {
            check.route(Self::ROUTE, true);
            return check.incidental(None);
        }
        if const { Self::IS_POINTER }
            && check.purpose() != Purpose::Read
            && let Some(address) = value.shared_address()
        {
            return Self::walk_once::<W>(value, address, params, check);
        }
        check.route(Self::ROUTE, false);
        call::<W, X, Ys>(value, params, check);
    }

    fn walk_once<'v, W: Walk>(value: &'v X, address: usize, params: L, check: &mut Check<'v>) {
        let walk = &mut |check: &mut Check<'v>| call::<W, X, Ys>(value, params, check);
        if check.is_typing() {
            let term = applied::<X, Ys>(params, check);
            check.type_once(Key::new::<X>(address), term, walk);
        } else {
            check.once(key::<X, Mapped<X, Ys>>(flat(params), address), L::EFFECT, walk);
        }
    }

    /// Whether the rebuild will leave it as it is.
    #[inline]
    fn is_kept(params: L, check: &mut Check<'_>) -> bool {
        Self::ROUTE.is_never()
            || Self::ROUTE.may_have_step() && Self::KEEPS_TYPE && params.are_id(check)
    }

    fn is_skipped(params: L, check: &mut Check<'_>) -> bool {
        match check.purpose() {
            Purpose::Infer => false,
            _ if Self::ROUTE.is_never() || check.is_stopped::<AnyWalk>() => true,
            Purpose::Plan | Purpose::Read => Self::is_kept(params, check),
            Purpose::Solve => params.are_id(check),
            // A `TypeEq` cannot be carried even to a wildcard.
            Purpose::Cast => params.are_id(check) && !Self::traits().has(Traits::TYPE_EQ),
        }
    }

    /// What lies under a variable stays as it is. This keeps construction linear.
    #[inline]
    fn convert<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if let Some(same_type) = Self::same_type() {
            return Ok(same_type.to_right(value));
        }
        if const { Self::IS_POINTER } && value.shared_address().is_some() {
            return convert_once(flat(params), value, run, |it| Self::descend(it, params, run));
        }
        Self::descend(value, params, run)
    }

    /// Only a plan can find the data that its variables hold whole, so this maps the identity.
    fn convert_by_plan<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if let Some(same_type) = Self::same_type() {
            return Ok(same_type.to_right(value));
        }
        let (mut found, mut plan) = (Findings::new(Purpose::Plan), Plan::new(true));
        found.plan(&mut plan, &value, run.callees, |value, check| {
            Self::walk::<AnyWalk>(value, params, check);
            Term::Id
        });
        // A conversion cannot refuse. Whatever takes the ill-typed data out will name it.
        if found.conflict.is_some() {
            return Self::descend(value, params, run);
        }
        let map = |run: &Run<'_>| Self::descend::<Speculative>(value, params, run);
        run.nested(&plan, &RefCell::new(found), Manner::Convert, map).map_err(|_| S::raise())
    }

    /// Only at run time does speculative code learn whether it converts, and so must keep sharing.
    fn map_pointer<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        let map = |value| Self::map_as_planned(value, params, run);
        if run.manner == Manner::Convert {
            convert_once(flat(params), value, run, map)
        } else {
            map(value)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_in_place<S: Stop>(mut value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if const { !Self::ROUTE.is_never() } && Self::traits().has(Traits::BY_VALUE) {
            return Self::map_by_value(value, params, run);
        }
        Self::update(&mut value, params, run);
        Ok(Self::unchanged(value))
    }

    #[cold]
    #[inline(never)]
    fn map_by_value<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        Self::map_as_planned(value, params, run)
    }

    #[inline]
    fn map_as_planned<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if const { Self::ROUTE.is_never() } {
            return Ok(Self::unchanged(value));
        }
        if const { Self::ROUTE.may_have_step() } {
            match run.step_on(Self::ROUTE) {
                Step::Keep if Self::KEEPS_TYPE => return Ok(Self::unchanged(value)),
                Step::Jump(at) if Self::IS_POINTER => {
                    return run.aside(Some(at), || Self::map_as_planned(value, params, run));
                }
                _ => {}
            }
        }
        Self::descend(value, params, run)
    }

    #[inline]
    pub(super) fn unchanged(value: X) -> Mapped<X, Ys> {
        Self::same_type().expect("this effect keeps the type").to_right(value)
    }

    /// Rebuilds `value`, on a new stack segment if this one is nearly full.
    #[inline(always)]
    fn descend<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if const { Self::IS_WATCHED } && run.is_near_floor(Self::RESERVE) {
            Self::rebuild_deeper(value, params, run)
        } else if const { Self::IS_LARGE } {
            apart(|| Rebuild::<Ys>::rebuild_fields(value, params, run))
        } else {
            Rebuild::<Ys>::rebuild_fields(value, params, run)
        }
    }

    /// The same as a call. Inlined, each pointer would be compiled again for every field that has
    /// it, and the node would be copied on its way in and out.
    #[inline(never)]
    fn descend_apart<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        Self::descend(value, params, run)
    }

    /// Written out, since `Run::with_room` would compile twice as many functions.
    #[cold]
    #[inline(never)]
    fn rebuild_deeper<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        let (mut value, mut built) = (Some(value), None);
        run.deeper(Self::RESERVE, &mut || {
            if let Some(value) = value.take() {
                built = Some(Rebuild::<Ys>::rebuild_fields(value, params, run));
            }
        });
        match built {
            Some(built) => built,
            None => unreachable!(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn update(value: &mut X, params: L, run: &Run<'_>) {
        if const { Self::ROUTE.is_never() } {
            return;
        }
        if const { Self::ROUTE.may_have_step() } {
            match run.step_on(Self::ROUTE) {
                Step::Keep if Self::KEEPS_TYPE => return,
                Step::Jump(at) if Self::IS_POINTER => {
                    return run.aside(Some(at), || Self::update(value, params, run));
                }
                _ => {}
            }
        }
        if const { Self::IS_WATCHED } && run.is_near_floor(Self::RESERVE) {
            Self::update_deeper(value, params, run);
        } else {
            Rebuild::<Ys>::update_fields(value, params, run);
        }
    }

    #[cold]
    #[inline(never)]
    fn update_deeper(value: &mut X, params: L, run: &Run<'_>) {
        run.deeper(Self::RESERVE, &mut || Rebuild::<Ys>::update_fields(value, params, run));
    }
}
