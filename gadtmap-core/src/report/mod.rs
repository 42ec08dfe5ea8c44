//! What a check tells the user: solved forms, refusals and explanations.

mod error;
mod explanation;
mod form;
mod notation;
mod outline;
mod picture;
mod place;
mod refusal;
mod types;
mod typing;

pub use error::{MapError, SpecError};
pub use explanation::{Call, Constraint, Explanation};
pub use form::Form;
pub use outline::Outline;
pub use place::PathStep;
pub use refusal::{Reason, Refusal};
pub use typing::{CastError, InferredType, TypingError};
