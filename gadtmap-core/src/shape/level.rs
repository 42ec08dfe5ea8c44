//! Decides whether and how the rebuild goes into one level of a value.
//!
//! A level is the outermost type constructor of a value, such as the `Box` of a `Box<Seq<A>>`. The
//! type's own `rebuild_fields` only passes each field to a handler. This file has everything around
//! that call: skipping a part that does not change, taking the level's step of the plan, converting
//! a shared pointer only once, and watching the stack.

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

/// The consts and functions for one level: an `X` whose parameters become `Ys` by the handlers `L`.
///
/// No value of this type is ever made. `level_walk.rs` adds the functions for the check, and
/// `level_by_ref.rs` those for a borrowed value.
pub(super) struct Level<X, Ys, L>(PhantomData<(X, Ys, L)>);

/// The type `X` with its parameters replaced by `Ys`.
pub(super) type Mapped<X, Ys> = <X as Rebuild<Ys>>::Remapped;
/// A function that maps one level, in a rebuild of the kind `R`.
type Map<X, Ys, L, R> = fn(X, L, &Rebuilder<'_>) -> Result<Mapped<X, Ys>, R>;

impl<X: Mappable + Rebuild<Ys>, Ys: Params, L: Handlers<X::Params, Ys>> Level<X, Ys, L> {
    /// Whether the two passes visit this level, and whether the plan has a step for it.
    pub(super) const ROUTE: Route = Route::of(X::FACTS.role, L::EFFECT);
    /// Whether the handlers change nothing but what variables hold, so that the result is an `X`
    /// too.
    pub(super) const KEEPS_TYPE: bool = L::EFFECT.keeps_type();
    /// Whether `X` is an `Rc` or an `Arc`.
    pub(super) const IS_POINTER: bool = X::FACTS.role.is_pointer();
    /// How many bytes of stack must be free before going into this level.
    pub(super) const RESERVE: usize = reserve::<X>() + reserve::<Mapped<X, Ys>>();
    /// Whether this level watches the stack, by testing that there is enough of it left. Every
    /// recursion passes through a level that does.
    ///
    /// A small container of large items leaves the test to its items, since each does it anyway.
    pub(super) const IS_WATCHED: bool =
        Self::IS_LARGE || Self::RESERVE > 0 && !(L::ARE_LARGE && X::FACTS.is_std());
    /// Whether this level needs a large stack frame. Its code must then not be inlined, or the
    /// frame would be allocated before the stack was known to have room for it.
    pub(super) const IS_LARGE: bool = Self::RESERVE > UNWATCHED;

    /// Picks the simplest function that can map this level in a rebuild of the kind `R`.
    /// `is_inlined` is true for [`Handler::map_inlined`].
    ///
    /// Call this in a const, so that only the chosen function is compiled. rustc visits everything
    /// that a function mentions, even in a dead branch. With a plain `if`, an ordinary `fmap` would
    /// pay in compile time for all the other functions.
    ///
    /// [`Handler::map_inlined`]: super::Handler::map_inlined
    pub(super) const fn way_to_map<R: RebuildKind>(is_inlined: bool) -> Map<X, Ys, L, R> {
        if R::CONVERTS && L::SAMENESS.is_sure() {
            Self::convert_nothing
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
            // A pointer gets a function of its own, even if it leaves watching the stack to its
            // content.
            Self::descend_in_own_frame
        } else if is_inlined && !cfg!(debug_assertions) {
            <X as Rebuild<Ys>>::rebuild_fields_inlined
        } else {
            <X as Rebuild<Ys>>::rebuild_fields
        }
    }

    /// Picks the function that rebuilds the fields: `descend` if this level watches the stack, and
    /// otherwise `rebuild_fields` itself.
    const fn way_to_descend<R: RebuildKind>() -> Map<X, Ys, L, R> {
        if Self::IS_WATCHED { Self::descend } else { <X as Rebuild<Ys>>::rebuild_fields }
    }

    /// Returns a proof that `X` keeps its type, if the handlers prove that each parameter does.
    #[inline]
    pub(super) fn same_type() -> Option<TypeEq<X, Mapped<X, Ys>>> {
        struct Rebuilt<X>(PhantomData<X>);

        impl<X: Rebuild<Ys>, Ys: Params> TypeFn<Ys> for Rebuilt<X> {
            type Output = X::Remapped;
        }

        Some(L::same_types()?.project::<Rebuilt<X>>())
    }

    /// Returns the flags of `X`, combined with those of the types that its handlers go into.
    #[inline]
    pub(super) fn flags() -> TypeFlags {
        properties::<X>().flags.union(L::flags())
    }

    /// Does a conversion between a type and itself, by returning the value as it is.
    ///
    /// Data under a variable is not visited. So a typed constructor does not go through all the
    /// nodes below it again, and building a term takes linear time.
    #[inline]
    fn convert_nothing<R: RebuildKind>(
        value: X,
        _: L,
        _: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Ok(Self::unchanged(value))
    }

    /// Converts the value, unless it turns out at run time to have the wanted type already.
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

    /// Converts a value whose variables may hold data of a sealed type.
    ///
    /// A conversion normally stops at each variable. But sealed data must always have exactly the
    /// Rust type that its field names, so it has to be converted too. Only the check can find that
    /// data. So this function plans a map of the identity, and then follows the plan.
    fn convert_by_plan<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        if let Some(same_type) = Self::same_type() {
            return Ok(same_type.to_right(value));
        }
        let (mut found, mut plan) = (Findings::new(Purpose::Plan), Plan::recording_skips());
        found.check_and_plan(&mut plan, &value, rebuilder.callees, |value, check| {
            Self::walk::<AnyWalk>(value, params, check);
            Term::Id
        });
        // A conflict means that the value is ill-typed, but a conversion cannot refuse. So it goes
        // on without the plan, and whatever later takes out the ill-typed data will report it.
        if found.conflict.is_some() {
            return Self::descend(value, params, rebuilder);
        }
        let map =
            |rebuilder: &Rebuilder<'_>| Self::descend::<Speculative>(value, params, rebuilder);
        rebuilder
            .nested(&plan, &RefCell::new(found), Operation::Convert, map)
            .map_err(|_| R::raise())
    }

    /// Maps an `Rc` or an `Arc` in a speculative rebuild.
    ///
    /// Speculative code serves both maps and conversions, and learns only at run time which it is
    /// doing. A conversion must keep a shared pointer shared.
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

    /// Calls `convert` on a pointer, or reuses the result if the pointer has other owners and has
    /// been converted before.
    ///
    /// Results can be memoised only if the handlers prove both types to be `'static`. Otherwise the
    /// pointer is converted each time that it is met.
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

    /// Maps a value that keeps its Rust type by updating it in place, which is faster than
    /// rebuilding it.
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

    /// The fallback of [`map_in_place`](Self::map_in_place), for a type that contains a field which
    /// can be mapped only by taking it apart.
    #[cold]
    #[inline(never)]
    fn map_by_value<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::map_as_planned(value, params, rebuilder)
    }

    /// Takes this level's step of the plan, if it has one, and then skips the value or rebuilds it.
    ///
    /// A `Jump` at a pointer means that the check has seen the pointer before, so its steps are
    /// elsewhere in the plan.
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

    /// Returns `value` as the mapped type. It panics unless the two types are known to be the same.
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

    /// Like [`descend`](Self::descend), but never inlined.
    ///
    /// If it were inlined, the code of a pointer would be compiled again for every field that has
    /// that pointer, and the node would be copied on its way in and out.
    #[inline(never)]
    fn descend_in_own_frame<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Self::descend(value, params, rebuilder)
    }

    /// Calls `rebuild_fields` from a function that is never inlined, so that the large frame is
    /// allocated only once the stack is known to have room for it.
    #[inline(never)]
    fn rebuild_in_own_frame<R: RebuildKind>(
        value: X,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Mapped<X, Ys>, R> {
        Rebuild::<Ys>::rebuild_fields(value, params, rebuilder)
    }

    /// Rebuilds `value` when the stack may be nearly full, on a new segment if need be.
    ///
    /// `Rebuilder::with_room` does the same job, but using it would compile twice as many
    /// functions.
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

    /// Maps `value` in place. It takes the level's step of the plan as
    /// [`map_as_planned`](Self::map_as_planned) does, and watches the stack.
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

    /// Updates `value` when the stack may be nearly full, on a new segment if need be.
    #[cold]
    #[inline(never)]
    fn update_deeper(value: &mut X, params: L, rebuilder: &Rebuilder<'_>) {
        rebuilder
            .deeper(Self::RESERVE, &mut || Rebuild::<Ys>::update_fields(value, params, rebuilder));
    }
}
