//! serde's traits, for the types that stand in a GADT's fields.
//!
//! A witness has no data, so a file cannot show that one is true. It is read on trust, which is
//! allowed only inside a [`WellTyped`]. That then checks the whole value, as `well_typed` does, and
//! makes sure that the check has reached each witness that was read.

mod trust;
mod well_typed;
mod witness;
mod wrappers;

pub use well_typed::WellTyped;
