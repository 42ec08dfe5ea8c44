//! What a const can tell of whether two types are one.

/// Whether two types are one. Each answer is further from "yes" than the one before.
///
/// A conversion does nothing between a type and itself. If a const knows which it is, only the one
/// way is compiled.
#[derive(Clone, Copy)]
pub enum Sameness {
    /// They are.
    Same,
    /// Only their `TypeId`s can say, and a const cannot compare those.
    Unknown,
    /// They are not.
    Different,
}

impl Sameness {
    /// That of two pairs, given that of their first parts and that of their second.
    pub(crate) const fn and(self, other: Self) -> Self {
        if self as u8 > other as u8 { self } else { other }
    }

    pub(crate) const fn is_sure(self) -> bool {
        matches!(self, Self::Same)
    }

    pub(crate) const fn is_possible(self) -> bool {
        !matches!(self, Self::Different)
    }
}
