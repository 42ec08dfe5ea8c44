//! Type constructors and types, as values.

mod flags;
mod head;
mod info;

pub use flags::TypeFlags;
pub use head::{ALL_PARAMS, NOWHERE, TypeHead};
pub use info::{LazyType, RangeInfo, TypeInfo};

pub(crate) use flags::Properties;
pub(crate) use head::{FUNC, MAX_PARAMS, OPAQUE, Syntax};
