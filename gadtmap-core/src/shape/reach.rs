//! Searches the type constructors that a type's fields mention, and theirs in turn.

use alloc::vec::Vec;

use super::{Params, Shape};
use crate::head::{Head, InReach, TypeInfo};

/// A search through types.
pub struct Reach {
    types: Vec<Found>,
    mentions: Vec<Mention>,
    /// The type whose fields are being visited.
    current: usize,
}

struct Found {
    head: &'static Head,
    arity: usize,
    fields: fn(&mut Reach),
    in_reach: InReach,
}

impl Found {
    #[inline]
    fn of<X: Shape>() -> Self {
        Self { head: X::head(), arity: X::Params::LEN, fields: X::reach, in_reach: X::FACTS.own }
    }
}

/// A field of the type at `outer` mentions the one at `inner`.
struct Mention {
    outer: usize,
    inner: usize,
    /// For each written argument, a bit for each parameter of `outer` that it depends on.
    arguments: &'static [u32],
}

impl Reach {
    /// Notes a type in the fields, with the parameters that each written argument depends on.
    pub fn visit<X: Shape>(&mut self, arguments: &'static [u32]) {
        let inner = self.add(Found::of::<X>());
        self.mentions.push(Mention { outer: self.current, inner, arguments });
    }

    fn add(&mut self, new: Found) -> usize {
        self.types.iter().position(|found| found.head == new.head).unwrap_or_else(|| {
            self.types.push(new);
            self.types.len() - 1
        })
    }

    /// Passes what holds for each type on to those that mention it. Says whether that was news.
    fn spread(&mut self) -> bool {
        let mut is_changed = false;
        for &Mention { outer, inner, arguments } in self.mentions.iter().rev() {
            let Found { head, arity, in_reach: inner, .. } = self.types[inner];
            let before = self.types[outer].in_reach;
            // An argument that is left to its default may be made of any of the others.
            let any = || arguments.iter().fold(0, |all, bits| all | bits);
            let pinned = (0..arity)
                .filter(|position| inner.pinned >> position & 1 == 1)
                .map(|position| {
                    arguments.get(head.written_at(position)).copied().unwrap_or_else(any)
                })
                .fold(before.pinned, |all, bits| all | bits);
            self.types[outer].in_reach =
                InReach { traits: before.traits.and(inner.traits.inherited()), pinned };
            is_changed |= self.types[outer].in_reach != before;
        }
        is_changed
    }
}

/// What holds for `X`, given every type constructor in reach of its fields.
#[inline]
pub(crate) fn in_reach<X: Shape>() -> InReach {
    if const { X::FACTS.is_std() } {
        return X::FACTS.own;
    }
    X::head().cached().unwrap_or_else(|| search(Found::of::<X>()))
}

#[cold]
fn search(root: Found) -> InReach {
    let mut reach = Reach { types: Vec::from([root]), mentions: Vec::new(), current: 0 };
    while let Some(found) = reach.types.get(reach.current) {
        (found.fields)(&mut reach);
        reach.current += 1;
    }
    while reach.spread() {}
    let Found { head, in_reach, .. } = reach.types[0];
    head.cache(in_reach);
    in_reach
}

/// `X`, with its structure.
pub(crate) fn info<X: Shape>() -> TypeInfo {
    TypeInfo { fixed: X::FIXED, in_reach: in_reach::<X>, ..TypeInfo::of::<X>() }
}
