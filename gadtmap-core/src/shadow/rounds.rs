//! Keeps a variable that a loop or a closure opens inside one round of it.
//!
//! Each round opens a new type, but the site has only one. So no type that outlives a round may
//! mention it. The compiler's occurs check shows that, for types of any kind. The site carries a
//! `Round` that is yet to be inferred, and the shadow then says that `Round` is the list of all the
//! types that outlive it. A type cannot contain itself, so that fails if one mentions the site.

use core::marker::PhantomData;

use super::stand_ins::{Type, any};

/// Asks whether the list `Round` can start with `X`.
pub struct Outlives<Round, X, Answer>(PhantomData<(Round, X, Answer)>);

/// The question for a type `X` that outlives the round.
pub fn outlives<Round, X, Answer>(_round: Type<Round>, _: Type<X>) -> Outlives<Round, X, Answer> {
    any()
}

impl<X, Rest> Outlives<(X, Rest), X, ((),)> {
    /// It can. This gives the rest of the list.
    pub fn __rest(self) -> Type<Rest> {
        any()
    }
}

impl<Round, X> Outlives<Round, X, ()> {
    /// It cannot, and the call is an error.
    pub fn __rest<Rest>(&self) -> Type<Rest>
    where
        X: StaysInItsRound,
    {
        any()
    }
}

/// No type implements it.
#[diagnostic::on_unimplemented(
    message = "a variable outlives the loop or the closure that opens it",
    label = "this has the type `{Self}`",
    note = "each round opens a new variable, so one round's values do not fit the next one's",
    note = "recurse, or keep the values that belong together in a struct with `#[gadt(exists(..))]`, or forget a value's type with `A::new(value)`"
)]
pub trait StaysInItsRound {}
