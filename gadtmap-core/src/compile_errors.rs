//! The traits that compile errors name. Each stands for one rule, and no program needs them.

pub use crate::__private::{MappableInAField, NotACell};
pub use crate::arrow::OneArrowEach;
pub use crate::data::Absurd;
pub use crate::methods::HasMappedParameter;
pub use crate::shadow::StaysInItsRound;
