//! One level of a value: whether the rebuild goes in, and how.

use core::cell::RefCell;
use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::if_static::if_both_static;
use super::pointer_visit::{Starter, VisitPolicy};
use super::{Handlers, Mappable, Params, Rebuild, properties, reserve};
use crate::engine::{AnyWalk, Findings, Operation, Purpose, RebuildKind, Rebuilder, Speculative};
use crate::plan::{Effect, Plan, Route, Step};
use crate::reflect::TypeFlags;
use crate::solve::Term;
use crate::stack::UNWATCHED;

/// An `X` whose parameters become `Ys` by the handlers `L`.
pub(super) struct Level<X, Ys, L>(PhantomData<(X, Ys, L)>);

pub(super) type Mapped<X, Ys> = <X as Rebuild<Ys>>::Remapped;
type Map<X, Ys, L, R> = fn(X, L, &Rebuilder<'_>) -> Result<Mapped<X, Ys>, R>;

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
    pub(super) const fn way_to_map<R: RebuildKind>(is_inlined: bool) -> Map<X, Ys, L, R> {
        if R::CONVERTS && L::SAMENESS.is_sure() {
            Self::keep
        } else if R::CONVERTS
            && L::EFFECT.is(Effect::Sealed)
            && X::FACTS.has(TypeFlags::NEEDS_CHECK)
        {
            Self::convert_by_plan
        } else if R::CONVERTS && !L::SAMENESS.is_possible() && !Self::IS_POINTER {
            Self::way_to_descend()
        } else if R::CONVERTS {
            Self::convert
        } else if R::IS_SPECULATIVE && Self::IS_POINTER {
            Self::map_pointer
        } else if Self::KEEPS_TYPE && !R::CAN_FAIL {
            Self::map_in_place
        } else if Self::KEEPS_TYPE || Self::ROUTE.may_have_step() {
            Self::map_as_planned
        } else if Self::RESERVE > 0 {
            // A pointer gets a function of its own, even if it leaves the watch to its content.
            Self::descend_in_own_frame
        } else if is_inlined && !cfg!(debug_assertions) {
            <X as Rebuild<Ys>>::rebuild_fields_inlined
        } else {
            <X as Rebuild<Ys>>::rebuild_fields
        }
    }

    /// The way to rebuild its fields, with a watch on the stack if it needs one.
    const fn way_to_descend<R: RebuildKind>() -> Map<X, Ys, L, R> {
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
    pub(super) fn flags() -> TypeFlags {
        properties::<X>().flags.and(L::flags())
    }

    /// What lies under a variable stays as it is. This keeps construction linear.
    #[inline]
    fn keep<R: RebuildKind>(value: X, _: L, _: &Rebuilder<'_>) -> Result<Mapped<X, Ys>, R> {
        Ok(Self::unchanged(value))
    }

    /// Converts it, unless it turns out to have the wanted type already.
    #[inline]
    fn convert<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if const { L::SAMENESS.is_possible() }
            && let Some(same_type) = Self::same_type()
        {
            return Ok(same_type.to_right(value));
        }
        let descend = const { Self::way_to_descend::<R>() };
        if const { Self::IS_POINTER } && value.shared_address().is_some() {
            return Self::convert_once(value, params, rebuilder, descend);
        }
        descend(value, params, rebuilder)
    }

    /// Only a plan can find the data that its variables hold whole, so this maps the identity.
    fn convert_by_plan<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if let Some(same_type) = Self::same_type() {
            return Ok(same_type.to_right(value));
        }
        let (mut found, mut plan) = (Findings::new(Purpose::Plan), Plan::recording_skips());
        found.plan(&mut plan, &value, rebuilder.callees, |value, check| {
            Self::walk::<AnyWalk>(value, params, check);
            Term::Id
        });
        // A conversion cannot refuse. Whatever takes the ill-typed data out will name it.
        if found.conflict.is_some() {
            return Self::descend(value, params, rebuilder);
        }
        let map =
            |rebuilder: &Rebuilder<'_>| Self::descend::<Speculative>(value, params, rebuilder);
        rebuilder
            .nested(&plan, &RefCell::new(found), Operation::Convert, map)
            .map_err(|_| R::raise())
    }

    /// Only at run time does speculative code learn whether it converts, and so must keep sharing.
    fn map_pointer<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if rebuilder.operation == Operation::Convert {
            Self::convert_once(value, params, rebuilder, Self::map_as_planned)
        } else {
            Self::map_as_planned(value, params, rebuilder)
        }
    }

    /// Runs `convert` on a pointer, unless it has other owners and has been converted before.
    #[inline(never)]
    fn convert_once<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
        convert: Map<X, Ys, L, R>,
    ) -> Result<Mapped<X, Ys>, R> {
        let mut starter = Starter::<X, Mapped<X, Ys>>(None);
        if_both_static(params, &mut starter);
        if let Starter(Some(start)) = starter
            && let Some(visit) = start(&value, const { VisitPolicy::of::<R>(L::EFFECT) }, rebuilder)
        {
            return match visit.earlier(rebuilder) {
                Some(built) => built,
                None => visit.end(convert(value, params, rebuilder), rebuilder),
            };
        }
        convert(value, params, rebuilder)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_in_place<R: RebuildKind>(
        mut value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if const { !Self::ROUTE.is_never() } && Self::flags().has(TypeFlags::BY_VALUE) {
            return Self::map_by_value(value, params, rebuilder);
        }
        Self::update(&mut value, params, rebuilder);
        Ok(Self::unchanged(value))
    }

    #[cold]
    #[inline(never)]
    fn map_by_value<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::map_as_planned(value, params, rebuilder)
    }

    #[inline]
    fn map_as_planned<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if const { Self::ROUTE.is_never() } {
            return Ok(Self::unchanged(value));
        }
        if const { Self::ROUTE.may_have_step() } {
            match rebuilder.step_on(Self::ROUTE) {
                Step::Keep if Self::KEEPS_TYPE => return Ok(Self::unchanged(value)),
                Step::Jump(at) if Self::IS_POINTER => {
                    let _back = rebuilder.detour(Some(at));
                    return Self::map_as_planned(value, params, rebuilder);
                }
                _ => {}
            }
        }
        (const { Self::way_to_descend::<R>() })(value, params, rebuilder)
    }

    #[inline]
    pub(super) fn unchanged(value: X) -> Mapped<X, Ys> {
        Self::same_type().expect("this effect keeps the type").to_right(value)
    }

    /// Rebuilds `value`, on a new stack segment if this one is nearly full.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if const { Self::IS_WATCHED } && rebuilder.is_near_floor(Self::RESERVE) {
            Self::rebuild_deeper(value, params, rebuilder)
        } else if const { Self::IS_LARGE } {
            Self::rebuild_in_own_frame(value, params, rebuilder)
        } else {
            Rebuild::<Ys>::rebuild_fields(value, params, rebuilder)
        }
    }

    /// The same as a call. Inlined, each pointer would be compiled again for every field that has
    /// it, and the node would be copied on its way in and out.
    #[inline(never)]
    fn descend_in_own_frame<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::descend(value, params, rebuilder)
    }

    /// Makes the large frame only once there is room for it.
    #[inline(never)]
    fn rebuild_in_own_frame<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Rebuild::<Ys>::rebuild_fields(value, params, rebuilder)
    }

    /// Written out, since `Rebuilder::with_room` would compile twice as many functions.
    #[cold]
    #[inline(never)]
    fn rebuild_deeper<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        let (mut value, mut built) = (Some(value), None);
        rebuilder.deeper(Self::RESERVE, &mut || {
            if let Some(value) = value.take() {
                built = Some(Rebuild::<Ys>::rebuild_fields(value, params, rebuilder));
            }
        });
        match built {
            Some(built) => built,
            None => unreachable!(),
        }
    }

    #[inline(always)]
    pub(super) fn update(value: &mut X, params: L, rebuilder: &Rebuilder<'_>) {
        if const { Self::ROUTE.is_never() } {
            return;
        }
        if const { Self::ROUTE.may_have_step() } {
            match rebuilder.step_on(Self::ROUTE) {
                Step::Keep if Self::KEEPS_TYPE => return,
                Step::Jump(at) if Self::IS_POINTER => {
                    let _back = rebuilder.detour(Some(at));
                    return Self::update(value, params, rebuilder);
                }
                _ => {}
            }
        }
        if const { Self::IS_WATCHED } && rebuilder.is_near_floor(Self::RESERVE) {
            Self::update_deeper(value, params, rebuilder);
        } else {
            Rebuild::<Ys>::update_fields(value, params, rebuilder);
        }
    }

    #[cold]
    #[inline(never)]
    fn update_deeper(value: &mut X, params: L, rebuilder: &Rebuilder<'_>) {
        rebuilder
            .deeper(Self::RESERVE, &mut || Rebuild::<Ys>::update_fields(value, params, rebuilder));
    }
}
