//! What is known of a type at compile time, and how much stack one level of it needs.

use super::{Params, Shape};
use crate::plan::Role;
use crate::reflect::{Properties, TypeFlags};
use crate::stack;

/// What is known of a type at compile time, from its own declaration alone.
#[derive(Clone, Copy)]
pub struct Facts {
    /// What sort of type it is, such as a derived type, a collection or a shared pointer.
    pub(crate) role: Role,
    /// The number of variants. With `fields`, it serves to estimate the size of a stack frame.
    variants: usize,
    fields: usize,
    /// The size of a key, if the type is one of std's maps. The rebuild moves the keys through its
    /// stack frame, but they count neither as a parameter nor as a field.
    key_size: usize,
    /// The properties that come from the type's own constructors. `search::properties` adds those
    /// of the types in its fields.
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
    /// A bit for each parameter that the type's own constructors pin, so that some value takes only
    /// `Id` there. The lowest bit is the first parameter.
    pub pinned_params: u32,
}

impl Facts {
    /// Returns the facts of a derived type.
    pub const fn derived(declaration: Declaration) -> Self {
        let Declaration { variants, fields, may_need_check, may_hold_items, pinned_params } =
            declaration;
        let held = TypeFlags::MAY_HOLD_ITEMS.when(may_hold_items);
        let flags = TypeFlags::MAY_NEED_CHECK.union(held).when(may_need_check);
        let own = Properties { flags, pinned: pinned_params };
        Self { variants, fields, own, ..Self::of_std(Role::Derived) }
    }

    /// Returns the facts of one of std's types, which has no flags and pins no parameter.
    pub(crate) const fn of_std(role: Role) -> Self {
        let own = Properties { flags: TypeFlags::NONE, pinned: 0 };
        Self { role, variants: 0, fields: 0, key_size: 0, own }
    }

    /// Returns the facts of one of std's maps, whose keys have the type `K`.
    pub(crate) const fn of_map<K>() -> Self {
        Self { key_size: size_of::<K>(), ..Self::of_std(Role::Collection) }
    }

    /// Returns these facts with `flags` added.
    pub const fn with(mut self, flags: TypeFlags) -> Self {
        self.own.flags = self.own.flags.union(flags);
        self
    }

    /// Returns the facts of a built-in type that needs the check, such as `Is` or `Func`.
    pub(crate) const fn needing_check(role: Role, pinned: u32) -> Self {
        let flags = TypeFlags::NEEDS_CHECK
            .union(TypeFlags::MAY_NEED_CHECK)
            .union(TypeFlags::MAY_HOLD_ITEMS);
        Self { own: Properties { flags, pinned }, ..Self::of_std(role) }
    }

    /// Returns whether the type is built in and needs no check, as std's containers and `DeepBox`
    /// are.
    pub const fn is_std(self) -> bool {
        !matches!(self.role, Role::Derived) && !self.has(TypeFlags::NEEDS_CHECK)
    }

    /// Returns whether the type itself has any of `flags`.
    pub(crate) const fn has(self, flags: TypeFlags) -> bool {
        self.own.flags.has(flags)
    }
}

/// Returns how many bytes of stack must be free before going into an `X`, or 0 if an `X` need not
/// watch the stack.
///
/// Every recursion passes through a pointer or a collection. A program has far fewer of those than
/// it has derived types, so those are the types that watch. (`Level::IS_WATCHED` exempts one whose
/// content watches anyway.) Any other type watches only if its frame is large, or if it has a
/// container from another crate, which cannot watch for itself.
pub(super) const fn reserve<X: Shape>() -> usize {
    let facts = X::FACTS;
    let size = size_of::<X>() + X::Params::SIZE + facts.key_size;
    let bytes = stack::reserve_for_level(size, facts.variants, facts.fields);
    let may_recurse =
        facts.has(TypeFlags::BY_VALUE) || !matches!(facts.role, Role::Derived | Role::Wrapper);
    if may_recurse || bytes > stack::UNWATCHED { bytes } else { 0 }
}
