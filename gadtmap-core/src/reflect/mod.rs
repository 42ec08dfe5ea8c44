//! Describes types and type constructors as run-time values.
//!
//! The check meets data whose Rust type the compiler has forgotten, so it must compare types at run
//! time. A `TypeId` is not enough for that. It cannot tell that `Vec<u8>` and `Vec<A>` are both a
//! `Vec`, and it has no name to put in a message.
//!
//! - `head.rs` has [`TypeHead`], which identifies a type constructor without its arguments.
//!   `Vec<u8>` and `Vec<A>` have the same head.
//! - `info.rs` has [`TypeInfo`], which identifies a complete type. `Vec<u8>` and `Vec<A>` each have
//!   their own.
//! - `flags.rs` has [`TypeFlags`] and [`Properties`], which say how a map must treat a type
//!   constructor. For example, an enum that has an index has the flag `NEEDS_CHECK`.

mod flags;
mod head;
mod info;

pub use flags::TypeFlags;
pub use head::{ALL_PARAMS, NOWHERE, TypeHead};
pub use info::{LazyType, RangeInfo, TypeInfo};

pub(crate) use flags::Properties;
pub(crate) use head::{FUNC, MAX_PARAMS, OPAQUE, Syntax};
