//! What a check tells the user: solved forms, refusals and explanations.

mod error;
mod explanation;
mod form;
mod notation;
mod outline;
mod picture;
mod refusal;
mod text;

pub use error::{MapError, SpecError};
pub use explanation::{Call, Constraint, Explanation};
pub use form::Form;
pub use outline::Outline;
pub use refusal::{PathStep, Reason, Refusal};

pub(crate) use text::{clip, short_name};
