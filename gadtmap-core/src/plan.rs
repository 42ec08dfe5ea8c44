//! What the check leaves for the rebuild, and the one rule for which parts they both visit.

use smallvec::SmallVec;

use crate::solve::index;

/// What a handler can do to a part. Each is more than the one before.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Nothing, whatever the value is.
    None,
    /// It changes only what variables hold, so the part keeps its Rust type.
    Variables,
    /// It changes the part in a way that only the run knows.
    Dynamic,
    /// The same, and a variable may hold the part whole, so that a conversion must go under it.
    Sealed,
    /// It calls a function of the arrow.
    Function,
}

impl Effect {
    pub(crate) const fn and(self, other: Self) -> Self {
        if self as u8 > other as u8 { self } else { other }
    }

    pub(crate) const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    /// The same effect on a type that a variable would hold whole.
    pub(crate) const fn on_sealed_type(self) -> Self {
        if self.is(Self::Dynamic) { Self::Sealed } else { self }
    }

    pub(crate) const fn keeps_type(self) -> bool {
        matches!(self, Self::None | Self::Variables)
    }
}

/// The part that a type plays in a walk.
#[derive(Clone, Copy)]
pub enum Role {
    /// A derived type.
    Derived,
    /// A container of any number of items.
    Collection,
    /// `Rc` or `Arc`. It is no call of adm, unless it holds a slice.
    Pointer {
        /// Whether it does.
        is_call: bool,
    },
    /// A tuple, an `Option` or another wrapper of a few items.
    Wrapper,
    /// A box or a marker: no call of adm.
    Transparent,
}

impl Role {
    pub(crate) const fn is_call(self) -> bool {
        !matches!(self, Self::Transparent | Self::Pointer { is_call: false })
    }

    pub(crate) const fn is_pointer(self) -> bool {
        matches!(self, Self::Pointer { .. })
    }
}

/// Whether the check and the rebuild go into a part. If they disagreed, the rebuild would lose its
/// place in the plan.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    Never,
    /// The part has a step, which says.
    AsPlanned,
    /// The same if the plan skips any such part. Most skip none, and then spare these steps.
    IfSkipsRecorded,
    Always,
}

impl Route {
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

    pub(crate) const fn may_have_step(self) -> bool {
        self.has_step(true)
    }

    /// Whether a part on it is skipped if its arrow is the identity.
    pub(crate) const fn may_skip(self, effect: Effect) -> bool {
        self.may_have_step() && effect.keeps_type()
    }

    #[inline]
    pub(crate) const fn has_step(self, records_skips: bool) -> bool {
        match self {
            Self::AsPlanned => true,
            Self::IfSkipsRecorded => records_skips,
            Self::Never | Self::Always => false,
        }
    }
}

/// What happens to the data of one variable, to a `Func`, or to a part whose route asks.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// Nothing: the arrow here is the identity.
    Keep,
    /// It is mapped part by part, by the steps that follow.
    Enter,
    /// The same for a pointer with other owners, whose steps end before this position.
    EnterShared(u32),
    /// It goes through this function of the arrow.
    Apply(u32),
    /// It goes through the typed map with this number, by the steps that follow.
    TypedMap(u32),
    /// Its steps are at this position: the check came back to it later, or had seen it before.
    Jump(u32),
    /// The rebuild plans it itself, with the terms that were saved from this position on.
    Replan(u32),
    /// Its results will go through the solved term with this number.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    Compose(u32),
}

/// What happens to each variable of one value.
pub(crate) struct Plan {
    /// In field order.
    pub(crate) steps: SmallVec<[Step; 16]>,
    /// Whether it has steps for [`Route::IfSkipsRecorded`]. Most plans skip nothing, and are faster
    /// without.
    pub(crate) records_skips: bool,
}

impl Plan {
    #[inline]
    pub(crate) fn recording_skips() -> Self {
        Self { steps: SmallVec::new(), records_skips: true }
    }

    #[inline]
    pub(crate) fn expecting_no_skips() -> Self {
        Self { steps: SmallVec::new(), records_skips: false }
    }

    /// The position of the next step to be added.
    #[inline]
    pub(crate) fn end(&self) -> u32 {
        index(self.steps.len())
    }
}
