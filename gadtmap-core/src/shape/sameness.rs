//! What a const can tell about whether two types are the same.

/// Whether two types are the same, as far as is known at compile time.
///
/// A conversion from a type to itself has nothing to do. If a const knows the answer, only the code
/// for that case is compiled. The variants are in order from "yes" to "no", which `and` relies on.
#[derive(Clone, Copy)]
pub enum Sameness {
    /// The types are the same.
    Same,
    /// Only their `TypeId`s can say, and a const cannot compare those.
    Unknown,
    /// The types differ.
    Different,
}

impl Sameness {
    /// Returns the answer for two pairs of types, given the answers for their first halves and for
    /// their second halves.
    pub(crate) const fn and(self, other: Self) -> Self {
        if self as u8 > other as u8 { self } else { other }
    }

    /// Returns whether the types are known to be the same.
    pub(crate) const fn is_sure(self) -> bool {
        matches!(self, Self::Same)
    }

    /// Returns whether the types may be the same.
    pub(crate) const fn is_possible(self) -> bool {
        !matches!(self, Self::Different)
    }
}
