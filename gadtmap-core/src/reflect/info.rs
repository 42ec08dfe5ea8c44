//! The identity of a complete type, such as `Vec<u8>`.

use alloc::vec::Vec;
use core::any::{TypeId, type_name};

use super::{Properties, Syntax, TypeFlags, TypeHead};

/// One Rust type, whose lifetimes are forgotten.
#[derive(Clone, Copy)]
pub struct TypeInfo {
    pub(crate) id: TypeId,
    pub(crate) name: &'static str,
    /// Its arguments that are not parameters of its head.
    pub(crate) fixed: &'static [LazyType],
    pub(crate) range: Option<RangeInfo>,
    pub(crate) properties: fn() -> Properties,
}

/// The structure of a range, which a term does not show where its ends are not known to be `Data`.
#[derive(Clone, Copy)]
pub struct RangeInfo {
    pub(crate) head: fn() -> &'static TypeHead,
    pub(crate) end: LazyType,
}

/// A [`TypeInfo`] in one word.
pub type LazyType = fn() -> TypeInfo;

impl TypeInfo {
    /// `X`, with nothing said of its structure, so that it is held whole.
    pub fn of<X: ?Sized>() -> Self {
        // A closure would be compiled again for each `X`.
        fn properties() -> Properties {
            Properties { flags: TypeFlags::SEALED, pinned: 0 }
        }

        Self { id: typeid::of::<X>(), name: type_name::<X>(), fixed: &[], range: None, properties }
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
    pub(crate) fn path(&self, head: &TypeHead) -> &'static str {
        let is_end = |&end: &usize| matches!(self.name.as_bytes().get(end), None | Some(b'<'));
        let ends = self.name.match_indices(head.name).map(|(start, name)| start + name.len());
        // A foreign container goes by the name of the attribute that maps it.
        let end = ends.filter(|_| head.syntax != Syntax::Tuple).find(is_end);
        end.map_or(head.name, |end| &self.name[..end])
    }

    pub(crate) fn is_sealed(&self) -> bool {
        (self.properties)().is_sealed()
    }

    /// What tells it from other types with its head and its parameters.
    pub(crate) fn beyond_parameters(&self) -> Vec<TypeId> {
        self.fixed.iter().map(|it| it().id).chain(self.is_sealed().then_some(self.id)).collect()
    }

    pub(crate) fn has_same_fixed(&self, other: &Self) -> bool {
        self.fixed.iter().map(|it| it().id).eq(other.fixed.iter().map(|it| it().id))
    }
}
