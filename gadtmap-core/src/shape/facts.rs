//! What is known of a type when it is compiled.

use super::{Params, Shape};
use crate::plan::Role;
use crate::reflect::{Properties, TypeFlags};
use crate::stack;

/// What is known of a type when it is compiled.
#[derive(Clone, Copy)]
pub struct Facts {
    pub(crate) role: Role,
    variants: usize,
    fields: usize,
    /// The size of a key, which a rebuild moves though it is in no parameter and no field.
    key_size: usize,
    /// What holds by its own constructors alone.
    pub(crate) own: Properties,
}

/// What the derive reads from the declaration of a type.
#[derive(Clone, Copy)]
pub struct Declaration {
    /// The number of variants, which is 1 for a struct.
    pub variants: usize,
    /// The number of fields in all variants together.
    pub fields: usize,
    /// False only if the type, and every type inside it, is sure to need no check.
    pub may_need_check: bool,
    /// False only if no variable could hold the type's items, since they are not `Data`.
    pub may_hold_items: bool,
    /// A bit for each parameter that one of its own constructors restricts.
    pub pinned_params: u32,
}

impl Facts {
    /// The facts of a derived type.
    pub const fn derived(declaration: Declaration) -> Self {
        let Declaration { variants, fields, may_need_check, may_hold_items, pinned_params } =
            declaration;
        let held = TypeFlags::MAY_HOLD_ITEMS.when(may_hold_items);
        let flags = TypeFlags::MAY_NEED_CHECK.and(held).when(may_need_check);
        let own = Properties { flags, pinned: pinned_params };
        Self { variants, fields, own, ..Self::of_std(Role::Derived) }
    }

    pub(crate) const fn of_std(role: Role) -> Self {
        let own = Properties { flags: TypeFlags::NONE, pinned: 0 };
        Self { role, variants: 0, fields: 0, key_size: 0, own }
    }

    /// Those of one of std's maps, whose keys are `K`s.
    pub(crate) const fn of_map<K>() -> Self {
        Self { key_size: size_of::<K>(), ..Self::of_std(Role::Collection) }
    }

    /// The same with more traits.
    pub const fn with(mut self, flags: TypeFlags) -> Self {
        self.own.flags = self.own.flags.and(flags);
        self
    }

    /// Those of a type of this crate that needs the check.
    pub(crate) const fn needing_check(role: Role, pinned: u32) -> Self {
        let flags =
            TypeFlags::NEEDS_CHECK.and(TypeFlags::MAY_NEED_CHECK).and(TypeFlags::MAY_HOLD_ITEMS);
        Self { own: Properties { flags, pinned }, ..Self::of_std(role) }
    }

    /// Whether it is one of std's types.
    pub const fn is_std(self) -> bool {
        !matches!(self.role, Role::Derived) && !self.has(TypeFlags::NEEDS_CHECK)
    }

    pub(crate) const fn has(self, flags: TypeFlags) -> bool {
        self.own.flags.has(flags)
    }
}

/// How much stack to keep for going into an `X`, or 0 if it needs no watching.
///
/// Recursion passes a pointer or a collection. A program has far fewer of those than derived types,
/// so they watch, unless what they hold does. The others do if their frames are large, or if they
/// have a foreign container, which cannot.
pub(super) const fn reserve<X: Shape>() -> usize {
    let facts = X::FACTS;
    let size = size_of::<X>() + X::Params::SIZE + facts.key_size;
    let bytes = stack::reserve_for_level(size, facts.variants, facts.fields);
    let may_recurse =
        facts.has(TypeFlags::BY_VALUE) || !matches!(facts.role, Role::Derived | Role::Wrapper);
    if may_recurse || bytes > stack::UNWATCHED { bytes } else { 0 }
}
