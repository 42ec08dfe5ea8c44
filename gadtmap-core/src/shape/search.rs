//! Finds the properties that a type has because of the types that it contains, directly or through
//! other types.
//!
//! For example, `struct Program<T>(Vec<Expr<T>>)` needs the check because `Expr` does. A const
//! cannot work that out, since types may be recursive. So the search runs on first use, and its
//! result is cached in the type's head.
//!
//! The search goes into each type through the same [`PicksHandlers`] impl as a map does, so the two
//! cannot disagree. It therefore also finds types that no field names, such as the `Expr` in a
//! field `Typed<T>`, given `struct Typed<T, Body = Expr<T>>`.

use alloc::vec;
use alloc::vec::Vec;

use super::{Handlers, Params, PicksHandlers, Shape};
use crate::reflect::{NOWHERE, Properties, TypeHead, TypeInfo};

/// The state of a breadth-first search through the type constructors that one type contains.
pub struct TypeSearch {
    /// The type constructors that have been found so far. The first is where the search began.
    types: Vec<FoundType>,
    /// The edges of the graph: which type has which in its fields.
    mentions: Vec<Mention>,
    /// The position in `types` of the type whose fields are being visited.
    current: usize,
}

/// A type constructor that the search has found.
struct FoundType {
    head: &'static TypeHead,
    arity: usize,
    /// Its [`Shape::search_field_types`].
    fields: fn(&mut TypeSearch),
    /// Its own properties at first. [`TypeSearch::spread`] adds those of the types that it
    /// mentions.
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

/// Records that a field of the type `outer` mentions the type `inner`. Both are positions in
/// [`TypeSearch::types`].
struct Mention {
    outer: usize,
    inner: usize,
    /// For each parameter of `inner`, a bit for each parameter of `outer` that it depends on.
    arguments: Vec<u32>,
}

impl TypeSearch {
    /// Records that a field of the current type mentions an `X`, whose written arguments have the
    /// handlers `L`. Returns a bit for each parameter of the current type that this `X` depends on.
    pub(crate) fn visit<X: PicksHandlers<L, Y>, Y, L>(&mut self) -> u32 {
        self.mention(FoundType::of::<X>(), X::Picked::search_types)
    }

    /// The part of [`visit`](Self::visit) that is not generic, and so is compiled only once.
    fn mention(&mut self, found: FoundType, search_params: fn(&mut [u32], &mut Self)) -> u32 {
        let (head, mut picked) = (found.head, vec![0; found.arity]);
        search_params(&mut picked, self);
        let any = picked.iter().fold(0, |all, bits| all | bits);
        // The search has no handler for an associated type such as `P::Name`. So that is taken to
        // depend on whatever `P` depends on. If it mentions several parameters, it is taken to
        // depend on every argument.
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

    /// Returns the position of the type constructor `new`, and adds it first if it is not yet
    /// known.
    fn add(&mut self, new: FoundType) -> usize {
        self.types.iter().position(|found| found.head == new.head).unwrap_or_else(|| {
            self.types.push(new);
            self.types.len() - 1
        })
    }

    /// Passes the properties of each type on to the types that mention it. Returns whether anything
    /// changed, so that the caller can repeat it until a fixed point is reached.
    fn spread(&mut self) -> bool {
        let mut is_changed = false;
        for &Mention { outer, inner, ref arguments } in self.mentions.iter().rev() {
            let (before, inner) = (self.types[outer].properties, self.types[inner].properties);
            let pinned = (0..arguments.len())
                .filter(|position| inner.pinned >> position & 1 == 1)
                .fold(before.pinned, |all, position| all | arguments[position]);
            self.types[outer].properties =
                Properties { flags: before.flags.union(inner.flags.inherited()), pinned };
            is_changed |= self.types[outer].properties != before;
        }
        is_changed
    }
}

/// Returns the properties of `X`, including those that come from the types anywhere inside its
/// fields.
#[inline]
pub(crate) fn properties<X: Shape>() -> Properties {
    if const { X::FACTS.is_std() } {
        return X::FACTS.own;
    }
    X::head().cached().unwrap_or_else(|| search_from(FoundType::of::<X>()))
}

/// Runs the search from `root`, and caches the properties of `root` in its head.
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

/// Returns the run-time description of `X`, including what its [`Shape`] says about it.
pub(crate) fn info<X: Shape>() -> TypeInfo {
    TypeInfo {
        fixed: X::FIXED,
        range: X::RANGE_ENDS,
        properties: properties::<X>,
        ..TypeInfo::of::<X>()
    }
}
