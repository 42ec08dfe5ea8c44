//! The two runs of a map: a [`Check`] borrows a value and leaves a plan, and a [`Rebuilder`] follows it.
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

pub use check::{AnyWalk, Check, MemoKey, OnlyReads, WalkKind};
pub use function::{FieldMap, Function, Functions, Identity};
pub use hasher::ShallowHasher;
pub use held::Held;
pub use rebuild::{
    Blame, Conversion, Lent, Operation, RebuildKind, Rebuilder, Referring, Speculative,
    SpeculativeConversion, Stopped,
};
pub use value::Value;

pub(crate) use check::{
    Conflict, Constructor, Findings, Label, MemoKeyPart, Piece, Purpose, Site, Style, Trace,
};
#[cfg(feature = "serde")]
pub(crate) use check::{Coverage, WitnessCounts};
#[cfg(target_has_atomic = "ptr")]
pub(crate) use function::Kept;
pub(crate) use function::{Callees, TypedMap};
pub(crate) use rebuild::Owner;
pub(crate) use value::{Scalar, for_each_scalar};
