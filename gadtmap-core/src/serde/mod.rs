//! Implements serde's traits for this crate's types that stand in a GADT's fields, and defines
//! [`WellTyped`].
//!
//! A witness has no data, so a file cannot show that one is true. For example, the JSON
//! `{"Int":[null,7]}` would read as an `Expr<bool>` just as well as an `Expr<i64>`, although `Int`
//! holds an `Is<T, i64>`. So a witness is read on trust, and that is allowed only inside a
//! `WellTyped`. Once the whole value has been read, `WellTyped` checks its type, as `well_typed`
//! does. It also makes sure that the check has reached each witness that was read.
//!
//! - `witness.rs` writes and reads an `Is`.
//! - `trust.rs` counts the witnesses that are read, and knows whether reading one is allowed.
//! - `well_typed.rs` runs the check, and compares what it saw with those counts.
//! - `wrappers.rs` writes and reads `DeepBox` and `Opaque`.

mod trust;
mod well_typed;
mod witness;
mod wrappers;

pub use well_typed::WellTyped;
