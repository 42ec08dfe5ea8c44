//! Type constructors and types, as values.

use alloc::vec::Vec;
use core::any::{TypeId, type_name};
use core::ptr;
use core::sync::atomic::{AtomicU32, Ordering};

/// Facts about a type's constructors.
#[derive(Clone, Copy, PartialEq)]
pub struct Traits(u8);

impl Traits {
    /// An ordinary type.
    pub const NONE: Self = Self(0);
    /// It has an index, a variable or a `Func`, so a map over it needs the check.
    pub const CHECKED: Self = Self(1);
    /// It has a `TypeEq`, which cannot be carried to a variable.
    pub const TYPE_EQ: Self = Self(2);
    /// It has a field that is mapped only by taking it apart.
    pub const BY_VALUE: Self = Self(4);
    /// Variables cannot stand for its parameters, so a variable holds it whole.
    pub const WHOLE: Self = Self(8);
    /// A `CHECKED` type could be in its reach. If not, Theorem 1 of the paper says that every
    /// function maps, and the check is not even compiled.
    pub(crate) const MAY_BE_CHECKED: Self = Self(16);
    /// A variable could also hold its items. If not, a total map needs no check either.
    pub(crate) const MAY_BE_HELD: Self = Self(32);

    /// Both sets of facts.
    #[inline]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) const fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::NONE }
    }

    /// Whether it has any of `others`.
    #[inline]
    pub(crate) const fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    /// Those that hold for every type that has this one in reach.
    pub(crate) const fn inherited(self) -> Self {
        Self(self.0 & Self::CHECKED.and(Self::TYPE_EQ).and(Self::BY_VALUE).0)
    }
}

/// What holds for a type, given everything in reach of its fields.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct InReach {
    pub(crate) traits: Traits,
    /// A bit for each parameter at which some value takes only the identity.
    pub(crate) pinned: u32,
}

impl InReach {
    /// Whether a variable holds the type whole.
    #[inline]
    pub(crate) fn is_whole(self) -> bool {
        self.traits.has(Traits::WHOLE.and(Traits::TYPE_EQ))
    }
}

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
pub struct Head {
    pub(crate) name: &'static str,
    pub(crate) syntax: Syntax,
    /// How many parameters take an arrow, if not all do.
    arrows: Option<usize>,
    /// Where each parameter is among the written arguments, if not at its own position.
    written: &'static [usize],
    /// Consts cannot recurse through recursive types, so this is computed on first use.
    in_reach: AtomicU32,
}

/// The head of every type whose structure is not known.
pub(crate) static OPAQUE: Head = Head::new("");

/// The head of `Func`, whose refusals have their own advice.
pub(crate) static FUNC: Head = Head::new("Func");

/// The most parameters that a type can have, so that a bit for each fits the cache.
pub(crate) const MAX_PARAMS: u32 = 24;

/// A bit for each.
pub(crate) const ALL_PARAMS: u32 = (1 << MAX_PARAMS) - 1;

/// Where an associated type with several owners is written. It is taken to depend on them all.
pub const NOWHERE: usize = usize::MAX;

const IS_CACHED: u32 = 1 << 31;

impl Head {
    /// The head of the type called `name`.
    pub const fn new(name: &'static str) -> Self {
        let in_reach = AtomicU32::new(0);
        Self { name, syntax: Syntax::Named, arrows: None, written: &[], in_reach }
    }

    /// Says how many parameters take an arrow, and where each parameter is written.
    pub const fn arranged(self, arrows: usize, written: &'static [usize]) -> Self {
        Self { arrows: Some(arrows), written, ..self }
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
    pub(crate) fn cached(&self) -> Option<InReach> {
        let bits = self.in_reach.load(Ordering::Relaxed);
        (bits & IS_CACHED != 0).then_some(InReach {
            traits: Traits(((bits & !IS_CACHED) >> MAX_PARAMS) as u8),
            pinned: bits & ALL_PARAMS,
        })
    }

    pub(crate) fn cache(&self, InReach { traits, pinned }: InReach) {
        let bits = IS_CACHED | u32::from(traits.0) << MAX_PARAMS | pinned;
        self.in_reach.store(bits, Ordering::Relaxed);
    }
}

impl PartialEq for Head {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

/// One Rust type, whose lifetimes are forgotten.
#[derive(Clone, Copy)]
pub struct TypeInfo {
    pub(crate) id: TypeId,
    pub(crate) name: &'static str,
    /// Its arguments that are not parameters of its head.
    pub(crate) fixed: &'static [LazyType],
    pub(crate) range: Option<RangeInfo>,
    pub(crate) in_reach: fn() -> InReach,
}

/// The structure of a range, which a term does not show where its ends are not known to be `Data`.
#[derive(Clone, Copy)]
pub struct RangeInfo {
    pub(crate) head: fn() -> &'static Head,
    pub(crate) end: LazyType,
}

/// A [`TypeInfo`] in one word.
pub type LazyType = fn() -> TypeInfo;

impl TypeInfo {
    /// `X`, with nothing said of its structure, so that it is held whole.
    pub fn of<X: ?Sized>() -> Self {
        // A closure would be compiled again for each `X`.
        fn in_reach() -> InReach {
            InReach { traits: Traits::WHOLE, pinned: 0 }
        }

        Self { id: typeid::of::<X>(), name: type_name::<X>(), fixed: &[], range: None, in_reach }
    }

    /// A const argument, given a type whose only argument it is.
    pub fn of_const<Holder>() -> Self {
        let info = Self::of::<Holder>();
        let arguments = info.name.strip_suffix('>').unwrap_or(info.name);
        // The holder's path may have brackets of its own, and the value may be the character `<`.
        let search = arguments.strip_suffix("<'").unwrap_or(arguments);
        Self { name: search.rfind('<').map_or(info.name, |at| &arguments[at + 1..]), ..info }
    }

    /// The full path of its type constructor, which is `head`.
    pub(crate) fn path(&self, head: &Head) -> &'static str {
        let is_end = |&end: &usize| matches!(self.name.as_bytes().get(end), None | Some(b'<'));
        let ends = self.name.match_indices(head.name).map(|(start, name)| start + name.len());
        // A foreign container goes by the name of the attribute that maps it.
        let end = ends.filter(|_| head.syntax != Syntax::Tuple).find(is_end);
        end.map_or(head.name, |end| &self.name[..end])
    }

    pub(crate) fn is_whole(&self) -> bool {
        (self.in_reach)().is_whole()
    }

    /// What tells it from other types with its head and its parameters.
    pub(crate) fn beyond_parameters(&self) -> Vec<TypeId> {
        self.fixed.iter().map(|it| it().id).chain(self.is_whole().then_some(self.id)).collect()
    }

    pub(crate) fn has_same_fixed(&self, other: &Self) -> bool {
        self.fixed.iter().map(|it| it().id).eq(other.fixed.iter().map(|it| it().id))
    }
}
