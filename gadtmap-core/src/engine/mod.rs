//! The two runs of a map: a [`Check`] borrows a value and leaves a plan, and a [`Run`] follows it.
//!
//! They are one protocol. Both meet the same data, as [`Held`], and the same [`Function`]s, in the
//! same order. Neither knows a Rust type: the handlers in `shape` lead them through a value.

mod check;
mod function;
mod hasher;
mod held;
mod rebuild;
mod replan;
mod value;

pub use check::{AnyWalk, Check, Key, OnlyReads, Walk};
pub use function::{FieldMap, Function, Functions, Identity};
pub use hasher::Shallow;
pub use held::Held;
pub use rebuild::{
    Blame, Converting, Lent, Manner, Opening, Referring, Run, Speculative, Stop, Stopped,
};
pub use value::Value;

pub(crate) use check::{
    Conflict, Constructor, Findings, KeyPart, Label, Piece, Purpose, Site, Style, Trace,
};
#[cfg(feature = "serde")]
pub(crate) use check::{Coverage, WitnessCounts};
#[cfg(target_has_atomic = "ptr")]
pub(crate) use function::Kept;
pub(crate) use function::{Callees, Typed};
pub(crate) use rebuild::Owner;
pub(crate) use value::{Scalar, for_each_scalar};
