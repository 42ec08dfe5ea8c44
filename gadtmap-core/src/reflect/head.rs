//! The identity of a type constructor, such as `Vec` in `Vec<u8>`.

use core::ptr;
use core::sync::atomic::{AtomicU32, Ordering};

use super::{Properties, TypeFlags};

/// How a message writes a type that has a given head.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    /// `Name<X, Y>`
    Named,
    /// `(X, Y)`
    Tuple,
    /// `[X; N]`
    Array,
    /// `Name<[X]>`
    Slice,
}

/// A type constructor without its arguments, such as `Vec` in `Vec<u8>`.
///
/// Each type constructor has one `static` of this type, and two heads are equal only if they have
/// the same address.
///
/// The *parameters* of a head are its engine parameters, which are the type parameters that a pass
/// can change. Those that take an arrow come first, and then the `fixed` ones that serve as
/// indices. For example, `BTreeMap<K, V>` has only one parameter, `V`.
pub struct TypeHead {
    pub(crate) name: &'static str,
    pub(crate) syntax: Syntax,
    /// How many of the parameters take an arrow. `None` means that they all do.
    arrows: Option<usize>,
    /// The position of each parameter among the written arguments, such as `[1]` for the `V` of
    /// `BTreeMap<K, V>`. It is empty if each parameter is written at its own position.
    written: &'static [usize],
    /// A cache of the head's [`Properties`]. They are computed on first use, because a const cannot
    /// recurse through a recursive type.
    ///
    /// From the lowest bit up, it holds `pinned`, the flags and [`IS_CACHED`].
    properties: AtomicU32,
}

/// The head of every *opaque* type, which is a type whose structure is not known. Two opaque types
/// are equal only if their `TypeId`s are.
pub(crate) static OPAQUE: TypeHead = TypeHead::new("");

/// The head of `Func`. It is defined here so that `report` can recognise a refusal at a `Func`, and
/// give advice that suits it.
pub(crate) static FUNC: TypeHead = TypeHead::new("Func");

/// The most parameters that a type can have. A head caches one bit for each parameter, and those
/// bits must fit in a `u32` beside the flags.
pub(crate) const MAX_PARAMS: u32 = 24;

/// The set of all parameters, with one bit for each.
pub const ALL_PARAMS: u32 = (1 << MAX_PARAMS) - 1;

/// The written position of an associated type that mentions several parameters, such as
/// `<P as Join<Q>>::Output`. No single argument decides that type, so it is taken to depend on all
/// of them.
pub const NOWHERE: usize = usize::MAX;

/// The bit that is set in a head's cache once the cache has been filled.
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

    /// Says where each parameter stands among the written arguments. `BTreeMap<K, V>` passes
    /// `&[1]`, since its only parameter is `V`.
    pub const fn with_written_positions(self, written: &'static [usize]) -> Self {
        Self { written, ..self }
    }

    pub(crate) const fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// The leading part of `arguments` that belongs to the parameters which take an arrow.
    pub(crate) fn with_arrows<'a, T>(&self, arguments: &'a [T]) -> &'a [T] {
        &arguments[..self.arrows.unwrap_or(arguments.len())]
    }

    /// The position among the written arguments of the parameter at `position`.
    pub(crate) fn written_at(&self, position: usize) -> usize {
        self.written.get(position).copied().unwrap_or(position)
    }

    /// The properties that [`cache`](Self::cache) has stored, if it has been called.
    #[inline]
    pub(crate) fn cached(&self) -> Option<Properties> {
        let bits = self.properties.load(Ordering::Relaxed);
        (bits & IS_CACHED != 0).then_some(Properties {
            flags: TypeFlags(((bits & !IS_CACHED) >> MAX_PARAMS) as u8),
            pinned: bits & ALL_PARAMS,
        })
    }

    /// Stores the properties of this head, so that they need not be computed again.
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
