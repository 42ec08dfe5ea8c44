//! Keeps a variable that is opened in a loop or a closure from escaping its *round*, which is one
//! iteration of the loop or one call of the closure.
//!
//! ```text
//! for query in queries {
//!     if let Query::Map(_, source) = query { sources.push(source); } // Must be refused.
//! }
//! ```
//!
//! Each round may match a node with a different `A`, but the site has only one type for all rounds.
//! So no type that outlives a round, such as the type of `sources`, may mention the site.
//!
//! The occurs check of the compiler's type inference tests this, and needs no trait on those types.
//! The opened variable is an `Opened<A, Site, Round>`, whose `Round` is not yet inferred. At the
//! end of the round, the shadow says that `Round` is the list of all the types that outlive the
//! round. If one of them mentions the site, `Round` would have to contain itself, which no type
//! can.

use core::marker::PhantomData;

use super::stand_ins::{TypeToken, any};

/// Asks whether the list `Round` can be inferred to start with `X`. It cannot if `X` mentions
/// `Round`.
pub struct Outlives<Round, X, Answer>(PhantomData<(Round, X, Answer)>);

/// Starts the question for a type `X` that outlives the round. `_round` is the part of the list
/// that is not yet inferred.
pub fn outlives<Round, X, Answer>(
    _round: TypeToken<Round>,
    _: TypeToken<X>,
) -> Outlives<Round, X, Answer> {
    any()
}

impl<X, Rest> Outlives<(X, Rest), X, ((),)> {
    /// `X` does not mention the round. Returns [`NoEscape`] and the rest of the list.
    pub fn __rest(self) -> (TypeToken<NoEscape>, TypeToken<Rest>) {
        any()
    }
}

impl<Round, X> Outlives<Round, X, ()> {
    /// The fallback, for an `X` that mentions the round. Returns `X` as the faulty type, which
    /// [`StaysInItsRound::proof`] then refuses with an error that names it.
    pub fn __rest<Rest>(&self) -> (TypeToken<X>, TypeToken<Rest>) {
        any()
    }
}

/// The answer for a type through which no variable escapes. It is the only type that implements
/// [`StaysInItsRound`].
pub enum NoEscape {}

/// The rule that a variable cannot leave the loop iteration or the closure call that matched its
/// node, in a `#[checked]` function.
///
/// ```text
/// let mut sources = Vec::new();
/// for query in queries {
///     if let Query::Map(_, source) = query {
///         sources.push(source); // Refused.
///     }
/// }
/// ```
///
/// Each `Map` chooses its own type for the [variable](../manual/glossary/index.html#variable) `A`,
/// so the sources may all have different types, and one `Vec` cannot hold them. The error calls one
/// iteration of a loop, or one call of a closure, a *round*.
///
/// There are three ways to fix it:
///
/// - Use recursion instead of the loop.
/// - Put the values that belong together into a struct with `#[gadt(exists(..))]`, and keep that
///   struct.
/// - Forget the type of the value with `A::new(value)`.
#[diagnostic::on_unimplemented(
    message = "a variable outlives the loop or the closure that opens it",
    label = "this has the type `{Self}`",
    note = "each round opens a new variable, so one round's values do not fit the next one's",
    note = "recurse, or keep the values that belong together in a struct with `#[gadt(exists(..))]`, or forget a value's type with `A::new(value)`"
)]
pub trait StaysInItsRound {
    /// Takes the answer of `Outlives::__rest`, and returns the rest of the list. The call compiles
    /// only if the answer names no faulty type.
    #[doc(hidden)]
    fn proof<Rest>(_answer: (TypeToken<Self>, TypeToken<Rest>)) -> TypeToken<Rest> {
        any()
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl StaysInItsRound for NoEscape {}
