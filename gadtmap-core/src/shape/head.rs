//! The identity of a type constructor, and what can be reached through its fields.

use alloc::vec::Vec;
use core::ptr;
use core::sync::atomic::{AtomicU8, Ordering};

use super::Shape;

/// Facts about a type's constructors.
#[derive(Clone, Copy)]
pub struct Traits(u8);

impl Traits {
    /// An ordinary type.
    pub const NONE: Self = Self(0);
    /// It has an index or a variable, so a map over it needs the check.
    pub const CHECKED: Self = Self(1);
    /// It has a `TypeEq`, which cannot be carried to another type, so a variable holds it whole.
    pub const RIGID: Self = Self(2);
    /// It has no canonical form, since variables lack its bounds, so a variable holds it whole.
    pub const BOUNDED: Self = Self(4);
    /// It is a tuple, whose arrow is written without `lift`.
    pub(crate) const TUPLE: Self = Self(8);

    /// Marks a cached value as computed.
    const KNOWN: Self = Self(128);

    /// Both sets of facts.
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) const fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A type constructor without its arguments. Each has one static, and its address identifies it.
pub struct Head {
    name: &'static str,
    own: Traits,
    /// Consts cannot recurse through recursive types, so this is computed on first use.
    in_reach: AtomicU8,
}

impl Head {
    /// The head of the type called `name`.
    pub const fn new(name: &'static str, own: Traits) -> Self {
        Self { name, own, in_reach: AtomicU8::new(0) }
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn is_tuple(&self) -> bool {
        self.own.has(Traits::TUPLE)
    }

    /// Whether variables hold this type whole. Packing one has filled the cache by now.
    pub(crate) fn is_sealed(&self) -> bool {
        self.own.has(Traits::BOUNDED) || self.cached().has(Traits::RIGID)
    }

    #[inline]
    fn cached(&self) -> Traits {
        Traits(self.in_reach.load(Ordering::Relaxed))
    }
}

impl PartialEq for Head {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

/// A search through the type constructors that a type's fields mention.
pub struct Reach {
    seen: Vec<&'static Head>,
    found: Traits,
}

impl Reach {
    pub(crate) fn visit<X: Shape>(&mut self) {
        if self.is_new(X::head()) {
            X::reach(self);
        }
    }

    fn is_new(&mut self, head: &'static Head) -> bool {
        let is_new = !self.seen.contains(&head);
        if is_new {
            self.seen.push(head);
            self.found = self.found.and(head.own);
        }
        is_new
    }
}

/// The traits of `X` and of every type constructor in reach of its fields.
#[inline]
pub(crate) fn traits_in_reach<X: Shape>() -> Traits {
    let cached = X::head().cached();
    if cached.has(Traits::KNOWN) { cached } else { search(X::head(), Reach::visit::<X>) }
}

#[cold]
fn search(head: &Head, start: fn(&mut Reach)) -> Traits {
    let mut reach = Reach { seen: Vec::new(), found: Traits::KNOWN };
    start(&mut reach);
    head.in_reach.store(reach.found.0, Ordering::Relaxed);
    reach.found
}
