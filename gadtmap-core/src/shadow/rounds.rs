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
    /// It can. This gives no suspect, and the rest of the list.
    pub fn __rest(self) -> (Type<NoSuspect>, Type<Rest>) {
        any()
    }
}

impl<Round, X> Outlives<Round, X, ()> {
    /// It cannot, so it is a suspect, which [`StaysInItsRound::proof`] refuses.
    pub fn __rest<Rest>(&self) -> (Type<X>, Type<Rest>) {
        any()
    }
}

/// Stands for a type that does not mention the site.
pub enum NoSuspect {}

/// In a `#[checked]` function, no value takes a variable out of the round that opens it.
///
/// A round is one pass through a loop, or one call of a closure.
#[diagnostic::on_unimplemented(
    message = "a variable outlives the loop or the closure that opens it",
    label = "this has the type `{Self}`",
    note = "each round opens a new variable, so one round's values do not fit the next one's",
    note = "recurse, or keep the values that belong together in a struct with `#[gadt(exists(..))]`, or forget a value's type with `A::new(value)`"
)]
pub trait StaysInItsRound {
    /// The rest of the list.
    #[doc(hidden)]
    fn proof<Rest>(_answer: (Type<Self>, Type<Rest>)) -> Type<Rest> {
        any()
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl StaysInItsRound for NoSuspect {}
