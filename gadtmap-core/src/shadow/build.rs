//! The questions that let a variant be built by hand, at any one choice of its variables.
//!
//! The compiler infers that choice from the fields. It goes into a slot as `(Declared, Chosen)`, so
//! that [`undecided`] can fall back on the declared variables where the fields decide nothing.

use core::marker::PhantomData;

use super::declared::{HasField, KeysOf, Owned, Variant};
use super::stand_ins::{Type, any};
use crate::shape::{for_each_tuple, list};

/// A function from the list `Real` to `N`. At the list `Chosen` it would be a `Retyped`.
pub trait Builds<Keys, N, Real, Chosen, Retyped> {}

macro_rules! builds {
    ($(($_position:tt $_name:ident $Real:ident $Chosen:ident $Key:ident))*) => {
        impl<F: FnOnce($($Real),*) -> N, N, $($Key, $Real, $Chosen),*>
            Builds<list!($($Key),*), N, list!($($Real),*), list!($($Chosen),*), fn($($Chosen),*) -> N>
            for F
        {
        }
    };
}

for_each_tuple!(builds);

/// Asks whether the function `F` is a variant with variables.
pub struct Function<F, Name, Keys, Variables, Answer>(
    PhantomData<(F, Name, Keys, Variables, Answer)>,
);

/// The question at a path such as `Expr::Pair`, which is to take the fields `Keys`.
pub fn constructor<Name, Keys, F, Variables, Answer>(
    _path: F,
    _variables: Type<Variables>,
) -> Function<F, Name, Keys, Variables, Answer> {
    any()
}

impl<F, Name, Keys, Variables, N, Params, Indices, Fields, Real, Chosen, Retyped, I>
    Function<F, Name, Keys, Variables, (N, Params, Indices, Fields, Real, Chosen, Retyped, I)>
where
    F: Builds<Keys, N, Real, Chosen, Retyped>,
    N: Variant<Name, (Variables, Params, Indices), Fields>,
    Keys: KeysOf<Fields, Real, Chosen, I>,
{
    /// The variant, as a function of its fields at any variables.
    pub fn __function(self) -> Retyped {
        any()
    }
}

impl<F, Name, Keys> Function<F, Name, Keys, ((), ()), ()> {
    /// The function as it is.
    pub fn __function(&self) -> F {
        any()
    }
}

/// Holds the value of one field. A wrong type gets the same error here as in the user's literal,
/// and the compiler prints equal errors once.
pub struct Put<X> {
    /// The user's expression.
    pub value: X,
}

/// Asks whether the variant `Name` of `N` has variables.
pub struct Literal<N, Name, Key, Variables, Answer>(PhantomData<(N, Name, Key, Variables, Answer)>);

/// The question at the field `Key` of a literal such as `Shown { value, show }`.
pub fn literal<Name, Key, N, Variables, Answer>(
    _node: Type<N>,
    _variables: Type<Variables>,
) -> Literal<N, Name, Key, Variables, Answer> {
    any()
}

impl<N, Name, Key, Variables, Params, Indices, Fields, Real, Chosen, I>
    Literal<N, Name, Key, Variables, (Params, Indices, Fields, Real, Chosen, I)>
where
    N: Variant<Name, (Variables, Params, Indices), Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
{
    /// Takes the field at the chosen variables, and gives it as it is declared.
    pub fn __put(self) -> fn(Put<Chosen>) -> Real {
        any()
    }
}

impl<N, Name, Key> Literal<N, Name, Key, ((), ()), ()> {
    /// Takes the field as it is.
    pub fn __put<X>(&self) -> fn(Put<X>) -> X {
        any()
    }
}

impl<N, Name, Key, Variables> Literal<N, Name, Key, Variables, ((),)> {
    /// The variant has no such field, which the compiler reports by itself.
    pub fn __put<X>(&mut self) -> fn(Put<X>) -> X {
        any()
    }
}

/// Takes a field of `Shown { value, ..other }`, which must have the type that it has in `other`.
pub fn replacing<X, Real>(_field: &X) -> fn(Put<X>) -> Real {
    any()
}

/// Asks whether the two halves of `Variables` can still be one type.
pub struct Undecided<Variables, Answer>(PhantomData<(Variables, Answer)>);

/// The question after a variant is built.
pub fn undecided<Variables, Answer>(_variables: Type<Variables>) -> Undecided<Variables, Answer> {
    any()
}

/// The question after a `let` whose type is `Declared`, and was given `_` for each variable.
pub fn annotated<Declared, Chosen, Answer>(
    _local: &Chosen,
) -> Undecided<(Declared, Chosen), Answer> {
    any()
}

impl<X> Undecided<(X, X), ((),)> {
    /// Nothing has chosen other types, so the declared ones hold.
    pub fn __decide(self) {}
}

impl<Variables> Undecided<Variables, ()> {
    /// Other types are chosen already.
    pub fn __decide(&self) {}
}
