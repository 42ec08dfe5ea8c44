//! The types and functions by which the compiler checks a `#[checked]` function. None of it runs.
//!
//! Two nodes may hold different types under the variable `A`, but Rust sees the one type `A` in
//! both. To keep them apart, `#[checked]` adds a *shadow* to the function: a copy of its body that
//! is type-checked and never runs. In the shadow, each pattern *opens* the variables of its node,
//! which means that it gives them types of their own, such as `Opened<A, Pair_47_16>`. The pattern,
//! field access or `into_*` call that opens a variable is its *site*. The module `checked` of the
//! derive crate writes the shadow, and this module has everything that the shadow calls.
//!
//! # Questions
//!
//! The attribute sees only tokens, so it cannot tell whether `Expr::Pair(is, left, _)` matches a
//! variant with variables or an ordinary one. It leaves that to the compiler, by writing a call
//! that is known here as a *question*. After the pattern, the shadow binds each name again:
//!
//! ```text
//! let (is, (left, ())) =
//!     *pattern::<Pair>(&node, (is, (left, ()))).__variant(site).__bindings(keys);
//! ```
//!
//! If the variant has variables, a `left` that was a `Box<Expr<A>>` is now a
//! `Box<Expr<Opened<A, Pair_47_16>>>`. If it has none, both names keep their types.
//!
//! Every question is answered by autoref specialisation. A function such as [`pattern`] returns a
//! struct that has several methods of one name, each in an impl with different bounds. Method
//! lookup takes the first one whose impl applies: the method on `self`, then the one on `&self`,
//! then the one on `&mut self`. The last method is a fallback that changes no type, so ordinary
//! code is checked as it would be without the attribute.
//!
//! # Names of type parameters
//!
//! | Parameter | Meaning |
//! |---|---|
//! | `N` | The type of the node, such as `Expr<T>` |
//! | `Name` | The name of a variant or a method, written as a type |
//! | `Key` | The name or the position of a field, written as a type |
//! | `Real` | The type of a field or a binding in the real body, such as `Box<Expr<A>>` |
//! | `Chosen` | That type in the shadow, with another type in the place of each variable |
//! | `Answer` | The last parameter of each question, which the compiler infers |
//!
//! Each impl of a question has an `Answer` of a different form, such as `()` for one and `(Names,)`
//! for another, which keeps the impls from overlapping. The `Answer` also lists the types that the
//! impl infers from its bounds, since Rust does not allow an impl to have an unconstrained type
//! parameter.
//!
//! # Files
//!
//! | File | Contents |
//! |---|---|
//! | `opened.rs` | [`Opened`], the type that a variable has once it is opened |
//! | `stand_ins.rs` | Functions that stand in for a value or a place of any type |
//! | `declared.rs` | How the derive describes a variant, and how a field is looked up there |
//! | `open.rs` | The questions that open variables at a pattern, a field or an `into_*` call |
//! | `build.rs` | The questions that let a variant be built from values with opened variables |
//! | `rounds.rs` | The question that keeps a variable inside one round of a loop or a closure |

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
    ONCE, TypeToken, Unchecked, any, awaiting, dead, place, returning, slot, type_of, value,
};
