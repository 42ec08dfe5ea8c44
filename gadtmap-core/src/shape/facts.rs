//! What is known of a type when it is compiled.

use super::{Params, Shape};
use crate::head::{ALL_PARAMS, InReach, Traits};
use crate::plan::Role;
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
    pub(crate) own: InReach,
}

impl Facts {
    /// Those of a derived type, with how many variants it has and how many fields in all.
    pub const fn derived(variants: usize, fields: usize) -> Self {
        Self { variants, fields, ..Self::of_std(Role::Derived) }
    }

    pub(crate) const fn of_std(role: Role) -> Self {
        let own = InReach { traits: Traits::NONE, pinned: 0 };
        Self { role, variants: 0, fields: 0, key_size: 0, own }
    }

    /// Those of one of std's maps, whose keys are `K`s.
    pub(crate) const fn of_map<K>() -> Self {
        Self { key_size: size_of::<K>(), ..Self::of_std(Role::Collection) }
    }

    /// The same with more traits.
    pub const fn with(mut self, traits: Traits) -> Self {
        self.own.traits = self.own.traits.and(traits);
        self
    }

    /// Says whether an index or a variable could be in reach, and whether one could hold an item.
    pub const fn reaching(self, may_be_checked: bool, may_be_held: bool) -> Self {
        let held = Traits::MAY_BE_HELD.when(may_be_held);
        self.with(Traits::MAY_BE_CHECKED.and(held).when(may_be_checked))
    }

    /// Says which parameters its own constructors restrict.
    pub const fn pinning(mut self, pinned: u32) -> Self {
        self.own.pinned = pinned & ALL_PARAMS;
        self
    }

    /// Those of a type of this crate that needs the check.
    pub(crate) const fn checked(role: Role, pinned: u32) -> Self {
        Self::of_std(role).with(Traits::CHECKED).reaching(true, true).pinning(pinned)
    }

    /// Whether it is one of std's types.
    pub const fn is_std(self) -> bool {
        !matches!(self.role, Role::Derived) && !self.has(Traits::CHECKED)
    }

    pub(crate) const fn has(self, traits: Traits) -> bool {
        self.own.traits.has(traits)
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
        facts.has(Traits::BY_VALUE) || !matches!(facts.role, Role::Derived | Role::Wrapper);
    if may_recurse || bytes > stack::UNWATCHED { bytes } else { 0 }
}
