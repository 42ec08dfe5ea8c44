//! The questions that let the shadow build a variant from values with opened variables.
//!
//! `Query::Map(f, rows)` is declared to take a `Func<A, T>` and a `Box<Query<A>>`. In the shadow,
//! `f` and `rows` may have an `Opened<A, Site>` in the place of `A`. So the variant must accept any
//! type for `A`, as long as all of its fields agree on that type.
//!
//! The compiler infers the choice from the fields, and records it in a [slot](super::slot) as
//! `(Declared, Chosen)`. If the fields decide nothing, [`undecided`] later falls back on the
//! declared variables.

use core::marker::PhantomData;

use super::declared::{HasField, KeysOf, Owned, Variant};
use super::stand_ins::{TypeToken, any};
use crate::shape::{for_each_tuple, list};

/// A function that takes one argument for each of the `Keys`, and returns an `N`.
///
/// The list `Real` has the types of its arguments. `Retyped` is the `fn` type that takes the list
/// `Chosen` instead, and returns the same `N`.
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

/// Asks whether the function `F` is a tuple variant or a tuple struct with variables.
pub struct ConstructorPath<F, Name, Keys, Variables, Answer>(
    PhantomData<(F, Name, Keys, Variables, Answer)>,
);

/// Starts the question for a path that is used as a function, such as `Expr::Pair`.
///
/// `Keys` lists the position of each argument. The slot `_variables` records the types that are
/// chosen for the variables.
pub fn constructor<Name, Keys, F, Variables, Answer>(
    _path: F,
    _variables: TypeToken<Variables>,
) -> ConstructorPath<F, Name, Keys, Variables, Answer> {
    any()
}

impl<F, Name, Keys, Variables, N, Params, Indices, Fields, Real, Chosen, Retyped, I>
    ConstructorPath<
        F,
        Name,
        Keys,
        Variables,
        (N, Params, Indices, Fields, Real, Chosen, Retyped, I),
    >
where
    F: Builds<Keys, N, Real, Chosen, Retyped>,
    N: Variant<Name, (Variables, Params, Indices), Fields>,
    Keys: KeysOf<Fields, Real, Chosen, I>,
{
    /// The path is a variant with variables. Returns it as a function that accepts any one choice
    /// of those variables.
    pub fn __function(self) -> Retyped {
        any()
    }
}

impl<F, Name, Keys> ConstructorPath<F, Name, Keys, ((), ()), ()> {
    /// The fallback for any other path. Returns the function with its type unchanged.
    pub fn __function(&self) -> F {
        any()
    }
}

/// Wraps the value of one field of a struct literal, on its way to the function that retypes it.
///
/// A value of the wrong type gets the same error in `Put { value: .. }` as in the user's own
/// literal. The compiler prints equal errors once, so the user sees only one.
pub struct Put<X> {
    /// The expression that the user wrote for the field.
    pub value: X,
}

/// Asks whether the variant `Name` of `N` has variables, for the field `Key` of a struct literal.
pub struct LiteralField<N, Name, Key, Variables, Answer>(
    PhantomData<(N, Name, Key, Variables, Answer)>,
);

/// Starts the question for the field `Key` of a literal such as `Shown { value, show }`.
///
/// All the fields of one literal share the slot `_variables`, so they must agree on each variable.
pub fn literal<Name, Key, N, Variables, Answer>(
    _node: TypeToken<N>,
    _variables: TypeToken<Variables>,
) -> LiteralField<N, Name, Key, Variables, Answer> {
    any()
}

impl<N, Name, Key, Variables, Params, Indices, Fields, Real, Chosen, I>
    LiteralField<N, Name, Key, Variables, (Params, Indices, Fields, Real, Chosen, I)>
where
    N: Variant<Name, (Variables, Params, Indices), Fields>,
    Fields: HasField<Key, Real, Chosen, Owned, I>,
{
    /// The variant has variables. Returns a function that takes the field with the chosen
    /// variables, and gives it the declared type that the literal expects.
    pub fn __put(self) -> fn(Put<Chosen>) -> Real {
        any()
    }
}

impl<N, Name, Key> LiteralField<N, Name, Key, ((), ()), ()> {
    /// The variant has no variables. Returns a function that keeps the type of the field.
    pub fn __put<X>(&self) -> fn(Put<X>) -> X {
        any()
    }
}

impl<N, Name, Key, Variables> LiteralField<N, Name, Key, Variables, ((),)> {
    /// The fallback for a field that the variant does not have. The compiler already reports that
    /// mistake at the literal, so this adds no error.
    pub fn __put<X>(&mut self) -> fn(Put<X>) -> X {
        any()
    }
}

/// Returns the function that takes a new field in a struct update, such as `value` in
/// `Shown { value, ..other }`.
///
/// `_field` is the field that is replaced, here `other.value`. The new value must have the same
/// type, so that it fits the fields that are kept from `other`.
pub fn replacing<X, Real>(_field: &X) -> fn(Put<X>) -> Real {
    any()
}

/// Asks whether the two halves of `Variables`, the declared types and the chosen ones, can still be
/// made equal. They can unless some code has chosen other types.
pub struct Undecided<Variables, Answer>(PhantomData<(Variables, Answer)>);

/// Starts the question that settles the variables of a variant that the shadow has built. It is
/// asked at the end of the enclosing function, loop or closure, after all code that could choose
/// them.
pub fn undecided<Variables, Answer>(
    _variables: TypeToken<Variables>,
) -> Undecided<Variables, Answer> {
    any()
}

/// Starts the question that settles the variables in the type of a `let`.
///
/// The shadow rewrites `let x: Expr<A>` to `let x: Expr<_>`, so that `x` can take an opened
/// variable. `Declared` is the type that the user wrote, and `Chosen` is the type that was
/// inferred.
pub fn annotated<Declared, Chosen, Answer>(
    _local: &Chosen,
) -> Undecided<(Declared, Chosen), Answer> {
    any()
}

impl<X> Undecided<(X, X), ((),)> {
    /// No code has chosen other types. Picking this method makes the compiler infer the declared
    /// ones.
    pub fn __decide(self) {}
}

impl<Variables> Undecided<Variables, ()> {
    /// The fallback, for when other types have been chosen. It changes nothing.
    pub fn __decide(&self) {}
}
