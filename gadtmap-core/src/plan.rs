//! The plan that the check leaves for the rebuild, and the rule for which parts of a value both
//! passes visit.
//!
//! A [`Plan`] is a flat list of [`Step`]s. A step does not say which piece of data it is for. The
//! check adds steps in the order in which it meets the data, and the rebuild takes them in that
//! order. So the two passes must agree exactly on which parts they go into, and on which parts have
//! a step.
//!
//! [`Route::of`] gives both of them the same rule for each type, at compile time. It asks two
//! things about each level of the value. Its [`Role`] says what sort of type it is, such as a
//! derived type or an `Rc`. The [`Effect`] says how much the handlers of its type arguments can
//! change.
//!
//! Here are two plans for `Seq::pair(Seq::Const("one"), Seq::Const(2))`, whose fields are a
//! `Box<Seq<A>>` and a `Box<Seq<B>>`:
//!
//! ```text
//! arrow                 plan
//! (str::len, i32::abs)  [Apply(0), Apply(1)]
//! (str::len, Id)        [Enter, Apply(0), Keep]
//! ```
//!
//! The first plan has one step for each variable. With the second arrow, the check skips the whole
//! `Seq<B>`, and must tell the rebuild so. That plan *records skips*: each `Seq` in a field has a
//! step of its own, which is `Enter` or `Keep`.

use smallvec::SmallVec;

use crate::solve::narrow;

/// The most that a handler can do to a value. Each variant allows more than the one before it.
#[derive(Clone, Copy)]
pub enum Effect {
    /// The handler changes nothing, whatever the value is. The handler of a closed type is an
    /// example.
    None,
    /// The handler changes only what variables hold, so the value keeps its Rust type. The handler
    /// of a field `Box<Seq<A>>` is an example.
    Variables,
    /// What the handler does is known only at run time, and it may change the value's Rust type.
    Dynamic,
    /// Like `Dynamic`, for a sealed type such as `Range<T>`.
    ///
    /// A conversion usually leaves the data in variables alone. But when a `Seq<Range<i64>>`
    /// becomes a `Seq<Range<A>>`, each range in a variable must become a `Range<A>` too. This
    /// effect tells the conversion to look for those.
    Sealed,
    /// The handler calls a function of the arrow directly, with no step in the plan.
    Function,
}

impl Effect {
    /// The greater of two effects, which is the effect of a handler that has both as its parts.
    pub(crate) const fn max(self, other: Self) -> Self {
        if self as u8 > other as u8 { self } else { other }
    }

    /// `==` for use in consts.
    pub(crate) const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    /// This effect as it is on a sealed type: `Dynamic` becomes `Sealed`, and the others stay as
    /// they are.
    pub(crate) const fn on_sealed_type(self) -> Self {
        if self.is(Self::Dynamic) { Self::Sealed } else { self }
    }

    /// Whether the value is sure to keep its Rust type.
    pub(crate) const fn keeps_type(self) -> bool {
        matches!(self, Self::None | Self::Variables)
    }
}

/// What sort of type the outermost type of a value is. That decides its [`Route`], and whether a
/// visit to it counts as a *call* of the paper's algorithm `adm`. A trace records only the types
/// whose visits count.
#[derive(Clone, Copy)]
pub enum Role {
    /// A type that derives `GadtMap`.
    Derived,
    /// A container of any number of items, such as a `Vec`.
    Collection,
    /// An `Rc` or an `Arc`, whose content may have other owners.
    Pointer {
        /// Whether a visit counts as a call of `adm`. It does only if the pointer holds a slice, as
        /// an `Rc<[T]>` does.
        is_call: bool,
    },
    /// A tuple, an `Option` or another wrapper of a few items.
    Wrapper,
    /// A `Box`, or a marker such as `PhantomData`. A visit to it does not count as a call of `adm`.
    Transparent,
}

impl Role {
    /// Whether a visit to a type with this role counts as a call of the paper's algorithm `adm`.
    pub(crate) const fn is_call(self) -> bool {
        !matches!(self, Self::Transparent | Self::Pointer { is_call: false })
    }

    pub(crate) const fn is_pointer(self) -> bool {
        matches!(self, Self::Pointer { .. })
    }
}

/// Whether the check and the rebuild go into a part of a value, and whether the plan has a step for
/// that part.
///
/// Both passes use this one rule. If they disagreed, the rebuild would lose its place in the plan.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    /// Neither pass goes in, since nothing inside can change.
    Never,
    /// The part always has a step, which says whether to go in. This is the route of an `Rc` or an
    /// `Arc`, which the check may have visited before.
    AsPlanned,
    /// If the plan records skips, the part has a step that says whether to go in. Otherwise it has
    /// no step, and both passes go in. Most plans skip no part, and so can do without these steps.
    IfSkipsRecorded,
    /// Both passes go in, and the part has no step of its own.
    Always,
}

impl Route {
    /// The route of a part whose type has this `role`, and whose handlers have this `effect`.
    pub(crate) const fn of(role: Role, effect: Effect) -> Self {
        match (effect, role) {
            (Effect::None, _) => Self::Never,
            (_, Role::Pointer { .. }) => Self::AsPlanned,
            (Effect::Variables, Role::Derived | Role::Collection) => Self::IfSkipsRecorded,
            _ => Self::Always,
        }
    }

    pub(crate) const fn is_never(self) -> bool {
        matches!(self, Self::Never)
    }

    /// Whether a part on this route has a step in at least some plans.
    pub(crate) const fn may_have_step(self) -> bool {
        self.has_step(true)
    }

    /// Whether a part on this route is skipped when its arrow is the identity. That is possible
    /// only if the plan can have a step to record the skip, and if `effect` keeps the part's Rust
    /// type.
    pub(crate) const fn may_skip(self, effect: Effect) -> bool {
        self.may_have_step() && effect.keeps_type()
    }

    /// Whether a part on this route has a step in a plan with this value of
    /// [`Plan::records_skips`].
    #[inline]
    pub(crate) const fn has_step(self, records_skips: bool) -> bool {
        match self {
            Self::AsPlanned => true,
            Self::IfSkipsRecorded => records_skips,
            Self::Never | Self::Always => false,
        }
    }
}

/// What the rebuild does with one piece of data.
///
/// There is a step for the data of each variable, for each `Func`, for each `via` field, and for
/// each part whose [`Route`] asks for one.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Leave the data as it is, since the arrow here is the identity.
    Keep,
    /// Go into the data, and map its parts by the steps that follow.
    Enter,
    /// Like `Enter`, for a pointer that has other owners. The number is the position just after the
    /// pointer's steps, so that the rebuild can pass over them if it has mapped the pointer
    /// already.
    EnterShared(u32),
    /// Call the arrow's function that has this number.
    Apply(u32),
    /// Give the data to a map that was compiled for exactly its type, such as a `lift` in the
    /// arrow. The number is that map's position in `Findings::typed_maps`. The map takes the steps
    /// that follow.
    TypedMap(u32),
    /// Take the steps at this position, and then come back. Either the check put the data aside and
    /// planned it later, or the data is a shared pointer that the check had seen before.
    Jump(u32),
    /// This is a field with `#[gadt(via(..))]`, whose converted value did not exist during the
    /// check. Plan it now, as `engine/replan.rs` describes. The number says where the check saved
    /// its terms.
    Replan(u32),
    /// Compose this `Func` with a map over its results. The number says which solved term in the
    /// findings describes that map.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    Compose(u32),
}

/// The list of steps that the check leaves for the rebuild of one value.
pub(crate) struct Plan {
    /// The steps, in the order in which both passes visit the fields. The steps of data that the
    /// check put aside come last, and a [`Step::Jump`] leads to them.
    pub(crate) steps: SmallVec<[Step; 16]>,
    /// Whether the plan has a step for each part on the route [`Route::IfSkipsRecorded`]. Most
    /// plans skip nothing, and are faster without those steps.
    pub(crate) records_skips: bool,
}

impl Plan {
    /// An empty plan that records skips. This suits every value.
    #[inline]
    pub(crate) fn recording_skips() -> Self {
        Self { steps: SmallVec::new(), records_skips: true }
    }

    /// An empty plan that does not record skips. An `Id` in the arrow turns the recording on before
    /// the check starts. If the check skips a part for any other reason, it starts again with a
    /// plan that records skips.
    #[inline]
    pub(crate) fn expecting_no_skips() -> Self {
        Self { steps: SmallVec::new(), records_skips: false }
    }

    /// The position of the next step to be added.
    #[inline]
    pub(crate) fn end(&self) -> u32 {
        narrow(self.steps.len())
    }
}
