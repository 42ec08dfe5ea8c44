//! One level of a value: whether the rebuild goes in, and how.

use core::cell::RefCell;
use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::lasting::if_both_static;
use super::visit::{Approach, Starter};
use super::{Handlers, Mappable, Params, Rebuild, in_reach, reserve};
use crate::engine::{AnyWalk, Findings, Manner, Purpose, Run, Speculative, Stop};
use crate::head::Traits;
use crate::plan::{Effect, Plan, Route, Step};
use crate::solve::Term;
use crate::stack::UNWATCHED;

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
    ///
    /// A small container of large items leaves that to them, since each of them does it anyway.
    pub(super) const IS_WATCHED: bool =
        Self::IS_LARGE || Self::RESERVE > 0 && !(L::ARE_LARGE && X::FACTS.is_std());
    /// Whether its frame must not be inlined, and so made before there is room for it.
    pub(super) const IS_LARGE: bool = Self::RESERVE > UNWATCHED;

    /// The simplest way to map it that will do. `is_inlined` is for [`Handler::map_inlined`].
    ///
    /// Call this in a const. rustc visits all that a function mentions, even in a dead branch, so
    /// an ordinary `fmap` would pay for the other ways in compile time.
    ///
    /// [`Handler::map_inlined`]: super::Handler::map_inlined
    pub(super) const fn way_to_map<S: Stop>(is_inlined: bool) -> Map<X, Ys, L, S> {
        if S::CONVERTS && L::SAMENESS.is_sure() {
            Self::keep
        } else if S::CONVERTS && L::EFFECT.is(Effect::Whole) && X::FACTS.has(Traits::CHECKED) {
            Self::convert_by_plan
        } else if S::CONVERTS && !L::SAMENESS.is_possible() && !Self::IS_POINTER {
            Self::way_to_descend()
        } else if S::CONVERTS {
            Self::convert
        } else if S::IS_SPECULATIVE && Self::IS_POINTER {
            Self::map_pointer
        } else if Self::KEEPS_TYPE && !S::CAN_FAIL {
            Self::map_in_place
        } else if Self::KEEPS_TYPE || Self::ROUTE.may_have_step() {
            Self::map_as_planned
        } else if Self::RESERVE > 0 {
            // A pointer gets a function of its own, even if it leaves the watch to its content.
            Self::descend_apart
        } else if is_inlined && !cfg!(debug_assertions) {
            <X as Rebuild<Ys>>::rebuild_fields_inlined
        } else {
            <X as Rebuild<Ys>>::rebuild_fields
        }
    }

    /// The way to rebuild its fields, with a watch on the stack if it needs one.
    const fn way_to_descend<S: Stop>() -> Map<X, Ys, L, S> {
        if Self::IS_WATCHED { Self::descend } else { <X as Rebuild<Ys>>::rebuild_fields }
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

    /// What lies under a variable stays as it is. This keeps construction linear.
    #[inline]
    fn keep<S: Stop>(value: X, _: L, _: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        Ok(Self::unchanged(value))
    }

    /// Converts it, unless it turns out to have the wanted type already.
    #[inline]
    fn convert<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if const { L::SAMENESS.is_possible() }
            && let Some(same_type) = Self::same_type()
        {
            return Ok(same_type.to_right(value));
        }
        let descend = const { Self::way_to_descend::<S>() };
        if const { Self::IS_POINTER } && value.shared_address().is_some() {
            return Self::convert_once(value, params, run, descend);
        }
        descend(value, params, run)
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
        if run.manner == Manner::Convert {
            Self::convert_once(value, params, run, Self::map_as_planned)
        } else {
            Self::map_as_planned(value, params, run)
        }
    }

    /// Runs `convert` on a pointer, unless it has other owners and has been converted before.
    #[inline(never)]
    fn convert_once<S: Stop>(
        value: X,
        params: L,
        run: &Run<'_>,
        convert: Map<X, Ys, L, S>,
    ) -> Result<Mapped<X, Ys>, S> {
        let mut starter = Starter::<X, Mapped<X, Ys>>(None);
        if_both_static(params, &mut starter);
        if let Starter(Some(start)) = starter
            && let Some(visit) = start(&value, const { Approach::of::<S>(L::EFFECT) }, run)
        {
            return match visit.earlier(run) {
                Some(built) => built,
                None => visit.end(convert(value, params, run), run),
            };
        }
        convert(value, params, run)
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
                    let _back = run.aside(Some(at));
                    return Self::map_as_planned(value, params, run);
                }
                _ => {}
            }
        }
        (const { Self::way_to_descend::<S>() })(value, params, run)
    }

    #[inline]
    pub(super) fn unchanged(value: X) -> Mapped<X, Ys> {
        Self::same_type().expect("this effect keeps the type").to_right(value)
    }

    /// Rebuilds `value`, on a new stack segment if this one is nearly full.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        if const { Self::IS_WATCHED } && run.is_near_floor(Self::RESERVE) {
            Self::rebuild_deeper(value, params, run)
        } else if const { Self::IS_LARGE } {
            Self::rebuild_apart(value, params, run)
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

    /// Makes the large frame only once there is room for it.
    #[inline(never)]
    fn rebuild_apart<S: Stop>(value: X, params: L, run: &Run<'_>) -> Result<Mapped<X, Ys>, S> {
        Rebuild::<Ys>::rebuild_fields(value, params, run)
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

    #[inline(always)]
    pub(super) fn update(value: &mut X, params: L, run: &Run<'_>) {
        if const { Self::ROUTE.is_never() } {
            return;
        }
        if const { Self::ROUTE.may_have_step() } {
            match run.step_on(Self::ROUTE) {
                Step::Keep if Self::KEEPS_TYPE => return,
                Step::Jump(at) if Self::IS_POINTER => {
                    let _back = run.aside(Some(at));
                    return Self::update(value, params, run);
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
