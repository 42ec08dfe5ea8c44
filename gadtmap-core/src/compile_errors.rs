//! The traits that compile errors name. Each stands for one rule, and no program needs them.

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
