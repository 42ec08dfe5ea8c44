//! The flags that say how a map must treat a type constructor.

/// A set of facts about a type constructor, with one bit for each fact.
#[derive(Clone, Copy, PartialEq)]
pub struct TypeFlags(pub(super) u8);

impl TypeFlags {
    /// No flag is set, as for an ordinary type.
    pub const NONE: Self = Self(0);
    /// The type has an index, a variable or a `Func`, so a map over it needs the check.
    pub const NEEDS_CHECK: Self = Self(1);
    /// The type has a `typewit::TypeEq`. Unlike an `Is`, that witness cannot be converted so that
    /// it names a variable in place of a type.
    pub const TYPE_EQ: Self = Self(2);
    /// The type has a field that cannot be mapped in place, such as a foreign container. A map must
    /// take the field apart and build it again.
    pub const BY_VALUE: Self = Self(4);
    /// The type is sealed: variables cannot stand for its parameters, so it has no canonical form.
    /// An example is `Key<T>` with the bound `T: Ord`.
    pub const SEALED: Self = Self(8);
    /// The type may contain a `NEEDS_CHECK` type, directly or through other types. This is a
    /// cautious estimate that is known at compile time.
    ///
    /// Without this flag every function can be mapped over the type, by Theorem 1 of the paper. The
    /// check is then not even compiled.
    pub(crate) const MAY_NEED_CHECK: Self = Self(16);
    /// The type has `MAY_NEED_CHECK`, and a variable could also hold its items.
    ///
    /// A method that cannot refuse, such as `fmap`, uses the check only to find the items under
    /// variables. So without this flag, that method needs no check.
    pub(crate) const MAY_HOLD_ITEMS: Self = Self(32);

    /// The union of the two sets.
    #[inline]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// These flags if `holds` is true, and otherwise no flags.
    #[inline]
    pub(crate) const fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::NONE }
    }

    /// Whether at least one of the flags in `others` is set.
    #[inline]
    pub(crate) const fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// The flags that pass on to every type that contains this type, directly or through other
    /// types.
    pub(crate) const fn inherited(self) -> Self {
        Self(self.0 & Self::NEEDS_CHECK.union(Self::TYPE_EQ).union(Self::BY_VALUE).0)
    }
}

/// The facts about a type constructor, including those that it inherits from the types anywhere
/// inside its fields. `shape/search.rs` computes them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Properties {
    pub(crate) flags: TypeFlags,
    /// A bit for each pinned parameter, with the first parameter in the lowest bit. A parameter is
    /// pinned if some value of the type takes only `Id` there. The `T` of `Expr<T>` is pinned if a
    /// variant has the index `i64`.
    pub(crate) pinned: u32,
}

impl Properties {
    /// Whether the type has no canonical form, either because of its bounds or because it contains
    /// a `TypeEq`.
    #[inline]
    pub(crate) fn is_sealed(self) -> bool {
        self.flags.has(TypeFlags::SEALED.union(TypeFlags::TYPE_EQ))
    }
}
