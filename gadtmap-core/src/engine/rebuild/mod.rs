//! Builds the mapped value. It decides nothing: it follows the types and the check's plan.

mod blame;
mod follow;
mod kind;
mod rebuilder;
mod sharing;

pub use blame::Blame;
pub use kind::{
    Conversion, Lent, RebuildKind, Referring, Speculative, SpeculativeConversion, Stopped,
};
pub use rebuilder::{Operation, Rebuilder};

pub(crate) use sharing::Owner;
