//! Searches the type constructors that a type's fields mention, and theirs in turn.
//!
//! It goes into each by the same [`PicksHandlers`] as a map does. So it also finds those that no field
//! spells, such as the `Expr` in a field `Typed<T>`, given `struct Typed<T, Body = Expr<T>>`.

use alloc::vec;
use alloc::vec::Vec;

use super::{Handlers, Params, PicksHandlers, Shape};
use crate::reflect::{NOWHERE, Properties, TypeHead, TypeInfo};

/// A search through types.
pub struct TypeSearch {
    types: Vec<FoundType>,
    mentions: Vec<Mention>,
    /// The type whose fields are being visited.
    current: usize,
}

struct FoundType {
    head: &'static TypeHead,
    arity: usize,
    fields: fn(&mut TypeSearch),
    properties: Properties,
}

impl FoundType {
    #[inline]
    fn of<X: Shape>() -> Self {
        Self {
            head: X::head(),
            arity: X::Params::LEN,
            fields: X::search_field_types,
            properties: X::FACTS.own,
        }
    }
}

/// A field of the type at `outer` mentions the one at `inner`.
struct Mention {
    outer: usize,
    inner: usize,
    /// For each parameter of `inner`, a bit for each parameter of `outer` that it depends on.
    arguments: Vec<u32>,
}

impl TypeSearch {
    /// Notes an `X` in the fields, whose written arguments have the handlers `L`. Gives a bit for
    /// each parameter that it depends on.
    pub(crate) fn visit<X: PicksHandlers<L, Y>, Y, L>(&mut self) -> u32 {
        self.mention(FoundType::of::<X>(), X::Picked::search_types)
    }

    fn mention(&mut self, found: FoundType, search_params: fn(&mut [u32], &mut Self)) -> u32 {
        let (head, mut picked) = (found.head, vec![0; found.arity]);
        search_params(&mut picked, self);
        let any = picked.iter().fold(0, |all, bits| all | bits);
        // With no table, an associated type has no handler. It depends on what its owner does.
        let arguments = (0..picked.len()).map(|position| {
            let owner = (0..position).find(|&it| head.written_at(it) == head.written_at(position));
            if head.written_at(position) == NOWHERE {
                any
            } else {
                picked[owner.unwrap_or(position)]
            }
        });
        let (arguments, inner) = (arguments.collect(), self.add(found));
        self.mentions.push(Mention { outer: self.current, inner, arguments });
        any
    }

    fn add(&mut self, new: FoundType) -> usize {
        self.types.iter().position(|found| found.head == new.head).unwrap_or_else(|| {
            self.types.push(new);
            self.types.len() - 1
        })
    }

    /// Passes what holds for each type on to those that mention it. Says whether that was news.
    fn spread(&mut self) -> bool {
        let mut is_changed = false;
        for &Mention { outer, inner, ref arguments } in self.mentions.iter().rev() {
            let (before, inner) = (self.types[outer].properties, self.types[inner].properties);
            let pinned = (0..arguments.len())
                .filter(|position| inner.pinned >> position & 1 == 1)
                .fold(before.pinned, |all, position| all | arguments[position]);
            self.types[outer].properties =
                Properties { flags: before.flags.and(inner.flags.inherited()), pinned };
            is_changed |= self.types[outer].properties != before;
        }
        is_changed
    }
}

/// What holds for `X`, given every type constructor in reach of its fields.
#[inline]
pub(crate) fn properties<X: Shape>() -> Properties {
    if const { X::FACTS.is_std() } {
        return X::FACTS.own;
    }
    X::head().cached().unwrap_or_else(|| search_from(FoundType::of::<X>()))
}

#[cold]
fn search_from(root: FoundType) -> Properties {
    let mut search = TypeSearch { types: Vec::from([root]), mentions: Vec::new(), current: 0 };
    while let Some(found) = search.types.get(search.current) {
        (found.fields)(&mut search);
        search.current += 1;
    }
    while search.spread() {}
    let FoundType { head, properties, .. } = search.types[0];
    head.cache(properties);
    properties
}

/// `X`, with its structure.
pub(crate) fn info<X: Shape>() -> TypeInfo {
    TypeInfo {
        fixed: X::FIXED,
        range: X::RANGE_ENDS,
        properties: properties::<X>,
        ..TypeInfo::of::<X>()
    }
}
