//! Turns the findings of a check into what the user reads: errors, explanations and pictures.
//!
//! The check works with numbered terms, and keeps no text. When a message is needed, `methods` has
//! the check keep a trace, which records each node that it visits. This module reads the solved
//! terms, the conflict and the trace, and makes the public types from them. For example,
//! `Seq::pair(..).try_map(f)` fails because the index of `Pair` is a pair. Its `Refusal` takes the
//! reason from the conflict, the path to the `Pair` from the trace, and the form `(f1, f2)`, which
//! would pass, from the solved terms.
//!
//! The public types are in these files:
//!
//! - `form.rs` has `Form`, the most general arrow that fits a value.
//! - `refusal/` has `Refusal` and `Reason`, which say why an arrow does not fit.
//! - `error.rs` has `MapError`, which is a `Refusal` with the value, and `SpecError`.
//! - `typing.rs` has the results of `well_typed` and `try_cast`.
//! - `explanation/` has `Explanation`, which shows each step of the check, and `outline.rs` has the
//!   `Outline` of the value that it shows.
//!
//! The other files serve those. `place.rs` finds the path to the node that has the conflict.
//! `notation.rs` writes a term as an arrow or a specification, and `types.rs` writes an inferred
//! type. `picture/` draws an explanation or a refusal as SVG.
//!
//! Three of the paper's terms are used throughout. A *specification* is a type with an unknown
//! wherever a function is to act, such as `Vec<β1>`. The nodes that the algorithm visits to match
//! it are the value's *essential structure*. Everything else in the value is *incidental data*.
//!
//! A value may be very deep or very large. So nothing here recurses on the depth of a value or a
//! term, and each error message has a bounded length.

mod error;
mod explanation;
mod form;
mod notation;
mod outline;
mod picture;
mod place;
mod refusal;
mod types;
mod typing;

pub use error::{MapError, SpecError};
pub use explanation::{Call, Constraint, Explanation};
pub use form::Form;
pub use outline::Outline;
pub use place::PathStep;
pub use refusal::{Reason, Refusal};
pub use typing::{CastError, InferredType, TypingError};
