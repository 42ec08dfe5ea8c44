//! Why a check fails, in the engine's own terms.

use crate::shape::Head;

/// A constraint that cannot be met. Functions are numbered from the left of the arrow, from 0.
#[derive(Clone, Copy)]
pub(crate) enum Conflict {
    /// A function stands where only the identity can.
    NeedsId { function: u32 },
    /// A function stands where an arrow over `head`, with `arity` parts, must.
    NeedsParts { function: u32, head: &'static Head, arity: usize },
    /// Two functions must be equal, and nothing shows that they are.
    NeedsSame { first: u32, second: u32 },
    /// The arrow would have to go into a type that is held whole.
    Sealed { name: &'static str },
    /// A function would get data from a variable, and its types are not known to be `Data`.
    NotData { function: u32 },
    /// The value has one type where its indices promise another.
    WrongType { expected: &'static str, found: &'static str },
    /// The value's indices describe a type that contains itself.
    Cyclic,
}
