//! The types and functions that the shadow of a `#[checked]` function names. None of it ever runs.
//!
//! The attribute sees only tokens, so it cannot tell `Expr::Pair(is, left, right)` from an ordinary
//! pattern. It writes a *question* for the compiler, and the answer gives each binding a type:
//!
//! ```text
//! let (is, (left, ())) = *pattern::<Pair>(&node, (is, (left, ()))).__variant(site).__bindings(keys);
//! ```
//!
//! Every question is answered by autoref specialisation. Its type has several methods of one name,
//! and method lookup takes the first whose impl applies: the one on `self`, then on `&self`, then
//! on `&mut self`. The last one always applies and changes no type, so ordinary code checks as it
//! is.
//!
//! A question's last type parameter is its `Answer`, which the compiler infers. It keeps those
//! impls from overlapping, and it holds the types that an impl has to infer on the way.
//!
//! | Module | Has |
//! |---|---|
//! | `opened` | The type that a variable has once it is opened |
//! | `stand_ins` | Values and places of any type |
//! | `declared` | What the derive says of a variant, and how a field is looked up there |
//! | `open` | The questions that open variables: at a pattern, a field and an `into_*` |
//! | `build` | The questions that let a variant be built from opened variables |
//! | `rounds` | The question that keeps a variable inside one round of a loop |

mod build;
mod declared;
mod open;
mod opened;
mod rounds;
mod stand_ins;

pub use build::{Put, annotated, constructor, literal, replacing, undecided};
pub use declared::{Choice, FromEnd, PlainVariants, Private, PrivateField, Unpacks, Variant};
pub use open::{field, pattern, unpacked};
pub use opened::Opened;
pub use rounds::{StaysInItsRound, outlives};
pub use stand_ins::{
    ONCE, Type, Unchecked, any, awaiting, dead, place, returning, slot, type_of, value,
};
