//! What a map needs to know about a type constructor, as a few bits.

/// Facts about a type's constructors.
#[derive(Clone, Copy, PartialEq)]
pub struct TypeFlags(pub(super) u8);

impl TypeFlags {
    /// An ordinary type.
    pub const NONE: Self = Self(0);
    /// It has an index, a variable or a `Func`, so a map over it needs the check.
    pub const NEEDS_CHECK: Self = Self(1);
    /// It has a `TypeEq`, which cannot be carried to a variable.
    pub const TYPE_EQ: Self = Self(2);
    /// It has a field that is mapped only by taking it apart.
    pub const BY_VALUE: Self = Self(4);
    /// Variables cannot stand for its parameters, so a variable holds it whole.
    pub const SEALED: Self = Self(8);
    /// A `NEEDS_CHECK` type could be in its reach. If not, Theorem 1 of the paper says that every
    /// function maps, and the check is not even compiled.
    pub(crate) const MAY_NEED_CHECK: Self = Self(16);
    /// A variable could also hold its items. If not, a total map needs no check either.
    pub(crate) const MAY_HOLD_ITEMS: Self = Self(32);

    /// Both sets of facts.
    #[inline]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) const fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::NONE }
    }

    /// Whether it has any of `others`.
    #[inline]
    pub(crate) const fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// Those that hold for every type that has this one in reach.
    pub(crate) const fn inherited(self) -> Self {
        Self(self.0 & Self::NEEDS_CHECK.and(Self::TYPE_EQ).and(Self::BY_VALUE).0)
    }
}

/// What holds for a type, given everything in reach of its fields.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Properties {
    pub(crate) flags: TypeFlags,
    /// A bit for each parameter at which some value takes only the identity.
    pub(crate) pinned: u32,
}

impl Properties {
    /// Whether a variable holds the type whole.
    #[inline]
    pub(crate) fn is_sealed(self) -> bool {
        self.flags.has(TypeFlags::SEALED.and(TypeFlags::TYPE_EQ))
    }
}
