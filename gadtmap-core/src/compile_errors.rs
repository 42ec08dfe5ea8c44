//! The traits that gadtmap's compile errors mention.
//!
//! Each trait stands for one rule. If your code breaks the rule, the compiler reports that the
//! trait is not implemented, and you can look it up here. For example, an error that mentions
//! [`WithoutDrop`] means that a type which derives `GadtMap` also implements `Drop`.
//!
//! No program needs to name or implement these traits. [Errors](../manual/errors/index.html) has
//! more on the errors that you may meet.

pub use crate::__private::rules::{
    HeldInParts, HidesNoParameter, HoldsData, ListedAsAssociated, NotProper, TakesEveryFunction,
    WithoutDrop,
};
pub use crate::__private::{
    ChangesOnlyWhereMapped, HasItsBounds, HidesNoStructure, MappableInAField, MappableItemByItem,
    NotACell, NotACellAtAVariable,
};
pub use crate::arrow::{ArrowList, Descends, OneArrowEach};
#[cfg(feature = "std")]
pub use crate::containers::{HashedKey, KeptHasher};
pub use crate::containers::{OrderedKey, Unshare};
pub use crate::data::{Absurd, Equates, Split, Variable};
pub use crate::methods::HasMappedParameter;
pub use crate::shadow::StaysInItsRound;
