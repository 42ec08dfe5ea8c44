//! The identity of a complete type, such as `Vec<u8>`.

use alloc::vec::Vec;
use core::any::{TypeId, type_name};

use super::{Properties, Syntax, TypeFlags, TypeHead};

/// A run-time description of one complete Rust type. It ignores lifetimes, so `&'a str` and
/// `&'static str` have the same description.
#[derive(Clone, Copy)]
pub struct TypeInfo {
    pub(crate) id: TypeId,
    /// The full name, as `core::any::type_name` writes it.
    pub(crate) name: &'static str,
    /// The arguments that are not parameters of the type's head, such as the `4` of `[u8; 4]`.
    pub(crate) fixed: &'static [LazyType],
    /// The structure of the type, if it is a range.
    pub(crate) range: Option<RangeInfo>,
    /// Gives the properties of the type's head.
    pub(crate) properties: fn() -> Properties,
}

/// The head of a range such as `Range<i64>`, and the type of its ends.
///
/// A range is `Data` even if its ends are not. Where the ends are not known to be `Data`, the
/// range's term is opaque and does not show them, so the check finds them here.
#[derive(Clone, Copy)]
pub struct RangeInfo {
    pub(crate) head: fn() -> &'static TypeHead,
    pub(crate) end: LazyType,
}

/// A function that gives a [`TypeInfo`]. It takes one word, so it is cheaper to store and to pass
/// than the description itself.
pub type LazyType = fn() -> TypeInfo;

impl TypeInfo {
    /// Describes `X` and says nothing of its structure, so `X` counts as a sealed type.
    pub fn of<X: ?Sized>() -> Self {
        // This is a function, because a closure would be compiled again for each `X`.
        fn properties() -> Properties {
            Properties { flags: TypeFlags::SEALED, pinned: 0 }
        }

        Self { id: typeid::of::<X>(), name: type_name::<X>(), fixed: &[], range: None, properties }
    }

    /// Describes a const argument. `Holder` must be a type whose only argument is that const: for
    /// `Length<4>`, the description has the name `4`.
    pub fn of_const<Holder>() -> Self {
        let info = Self::of::<Holder>();
        let arguments = info.name.strip_suffix('>').unwrap_or(info.name);
        // The value follows the last `<`, since the holder's path may have brackets of its own. But
        // the value may itself be the character `'<'`, which the search must leave out.
        let search = arguments.strip_suffix("<'").unwrap_or(arguments);
        Self { name: search.rfind('<').map_or(info.name, |at| &arguments[at + 1..]), ..info }
    }

    /// The full path of the type's constructor, which must be `head`. For `Vec<u8>` it is
    /// `alloc::vec::Vec`. If the type's name does not contain that of the head, the result is the
    /// head's name alone.
    pub(crate) fn path(&self, head: &TypeHead) -> &'static str {
        let is_end = |&end: &usize| matches!(self.name.as_bytes().get(end), None | Some(b'<'));
        let ends = self.name.match_indices(head.name).map(|(start, name)| start + name.len());
        // A tuple has no path. The head of a foreign container is named after the attribute that
        // maps it, so the search may find nothing there either.
        let end = ends.filter(|_| head.syntax != Syntax::Tuple).find(is_end);
        end.map_or(head.name, |end| &self.name[..end])
    }

    /// Whether the type has no canonical form.
    pub(crate) fn is_sealed(&self) -> bool {
        (self.properties)().is_sealed()
    }

    /// The ids that distinguish this type from others with the same head and the same parameters.
    /// They are the ids of its fixed arguments, and its own id if it is sealed.
    pub(crate) fn beyond_parameters(&self) -> Vec<TypeId> {
        self.fixed.iter().map(|it| it().id).chain(self.is_sealed().then_some(self.id)).collect()
    }

    /// Whether the two types have the same [`fixed`](Self::fixed) arguments. `[u8; 4]` and `[A; 4]`
    /// do, and `[u8; 4]` and `[u8; 5]` do not.
    pub(crate) fn has_same_fixed(&self, other: &Self) -> bool {
        self.fixed.iter().map(|it| it().id).eq(other.fixed.iter().map(|it| it().id))
    }
}
