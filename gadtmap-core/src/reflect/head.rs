//! The identity of a type constructor, such as `Vec` in `Vec<u8>`.

use core::ptr;
use core::sync::atomic::{AtomicU32, Ordering};

use super::{Properties, TypeFlags};

/// How a type is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    Named,
    Tuple,
    Array,
    /// `Name<[X]>`
    Slice,
}

/// A type constructor without its arguments. Each has one static, and its address identifies it.
///
/// Its *parameters* are those that the engine can change: the ones that take an arrow, and then
/// the fixed ones that serve as indices.
pub struct TypeHead {
    pub(crate) name: &'static str,
    pub(crate) syntax: Syntax,
    /// How many parameters take an arrow, if not all do.
    arrows: Option<usize>,
    /// Where each parameter is among the written arguments, if not at its own position.
    written: &'static [usize],
    /// Consts cannot recurse through recursive types, so this is computed on first use.
    properties: AtomicU32,
}

/// The head of every type whose structure is not known.
pub(crate) static OPAQUE: TypeHead = TypeHead::new("");

/// The head of `Func`, whose refusals have their own advice.
pub(crate) static FUNC: TypeHead = TypeHead::new("Func");

/// The most parameters that a type can have, so that a bit for each fits the cache.
pub(crate) const MAX_PARAMS: u32 = 24;

/// A bit for each.
pub const ALL_PARAMS: u32 = (1 << MAX_PARAMS) - 1;

/// Where an associated type with several owners is written. It is taken to depend on them all.
pub const NOWHERE: usize = usize::MAX;

const IS_CACHED: u32 = 1 << 31;

impl TypeHead {
    /// The head of the type called `name`.
    pub const fn new(name: &'static str) -> Self {
        let properties = AtomicU32::new(0);
        Self { name, syntax: Syntax::Named, arrows: None, written: &[], properties }
    }

    /// Says that only the first `count` parameters take an arrow.
    pub const fn with_mapped_params(self, count: usize) -> Self {
        Self { arrows: Some(count), ..self }
    }

    /// Says where each parameter stands among the arguments that the type is written with.
    pub const fn with_written_positions(self, written: &'static [usize]) -> Self {
        Self { written, ..self }
    }

    pub(crate) const fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Those of `arguments` that take an arrow.
    pub(crate) fn with_arrows<'a, T>(&self, arguments: &'a [T]) -> &'a [T] {
        &arguments[..self.arrows.unwrap_or(arguments.len())]
    }

    /// Where the parameter at `position` is among the written arguments.
    pub(crate) fn written_at(&self, position: usize) -> usize {
        self.written.get(position).copied().unwrap_or(position)
    }

    #[inline]
    pub(crate) fn cached(&self) -> Option<Properties> {
        let bits = self.properties.load(Ordering::Relaxed);
        (bits & IS_CACHED != 0).then_some(Properties {
            flags: TypeFlags(((bits & !IS_CACHED) >> MAX_PARAMS) as u8),
            pinned: bits & ALL_PARAMS,
        })
    }

    pub(crate) fn cache(&self, Properties { flags, pinned }: Properties) {
        let bits = IS_CACHED | u32::from(flags.0) << MAX_PARAMS | pinned;
        self.properties.store(bits, Ordering::Relaxed);
    }
}

impl PartialEq for TypeHead {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}
