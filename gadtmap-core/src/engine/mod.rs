//! The state of the two passes of a map: [`Check`] and [`Rebuilder`].
//!
//! The check borrows a value, and leaves a plan or a conflict. The rebuild then follows the plan.
//! Neither pass knows any of the user's Rust types. The handlers in `shape` lead them through the
//! value, and call into this module at each variable. Both passes must meet the same data in the
//! same order, since that order is all that ties a step to its data.
//!
//! For example, suppose that a variable holds `"one"`, and that its part of the arrow is
//! `str::len`:
//!
//! ```text
//! the check     Check::visit_held  sees that function 0 takes a `&str`, and adds `Apply(0)`
//! the rebuild   Rebuilder::follow  takes that step, and has function 0 replace "one" by 3
//! ```
//!
//! - `check/` has the first pass, and `rebuild/` has the second.
//! - `value.rs` has [`Value`], in which a variable stores its data.
//! - `held.rs` has [`Held`], the trait object through which both passes use that data.
//! - `function.rs` has [`Function`], the trait object through which they use the arrow's functions.
//! - `replan.rs` plans a `via` field during the rebuild, since the check cannot plan it.
//! - `hasher.rs` limits how deep the hash of a `Value` goes.

mod check;
mod function;
mod hasher;
mod held;
mod rebuild;
mod replan;
mod value;

pub use check::{AnyWalk, Check, MemoKey, OnlyReads, WalkKind};
pub use function::{FieldMap, Function, FunctionIdentity, Functions};
pub use hasher::ShallowHasher;
pub use held::Held;
pub use rebuild::{
    Blame, Conversion, Lent, Operation, RebuildKind, Rebuilder, Referring, Speculative,
    SpeculativeConversion, Stopped,
};
pub use value::Value;

pub(crate) use check::{
    Conflict, Constructor, Findings, Label, MemoKeyPart, Piece, Purpose, Style, Trace, TraceSite,
};
#[cfg(feature = "serde")]
pub(crate) use check::{Coverage, WitnessCounts};
#[cfg(target_has_atomic = "ptr")]
pub(crate) use function::OwnedHandle;
pub(crate) use function::{Callees, TypedMap};
pub(crate) use rebuild::Owner;
pub(crate) use value::{Scalar, for_each_scalar};
