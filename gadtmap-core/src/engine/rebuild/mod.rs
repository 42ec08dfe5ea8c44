//! The rebuild: the second pass, which builds the mapped value.
//!
//! It makes no decisions of its own. Where the Rust types are known, the handlers say what to do.
//! Under a variable, the plan says.
//!
//! - `rebuilder.rs` has [`Rebuilder`], the state that every handler is given.
//! - `follow.rs` takes one step of the plan on the data of one variable.
//! - `kind.rs` has the kinds of rebuild, such as one that can fail and one that only converts.
//! - `sharing.rs` remembers the result for each shared pointer, so that it is mapped only once.
//! - `blame.rs` makes a panic over ill-typed data point at the user's call.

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
