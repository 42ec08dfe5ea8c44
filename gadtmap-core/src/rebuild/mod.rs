//! Builds the mapped value. It decides nothing: it follows the types and the check's plan.
//!
//! This module has the state of a run, and the data of variables with the steps that change it.
//! The handlers in `shape` lead it through a value.

mod erased;
mod follow;
mod run;
mod sharing;
mod stop;
mod value;

pub use erased::{Apply, Functions, Held};
pub use run::Run;
pub use stop::{Converting, Speculative, Stop, Stopped};
pub use value::Value;

pub(crate) use erased::FieldMap;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use erased::Kept;
pub(crate) use run::{Manner, Planned};
pub(crate) use sharing::Earlier;
pub(crate) use stop::Opening;
pub(crate) use value::{Scalar, for_each_scalar};
