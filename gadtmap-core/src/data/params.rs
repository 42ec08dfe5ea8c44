//! What a type can do when all its parameters are `Data`.

use alloc::vec::Vec;
use core::any::type_name;

use super::vars::A;
use super::{Data, Description, Value, Variable};
use crate::check::{Check, Checker, Checkers, Conflict, Term};
use crate::shape::{Cons, Nil, Params};

/// A list of parameters that are all `Data`.
pub trait DataParams: Params {
    /// The list of as many `A`s.
    type Variables: Params;
    /// The checkers that go into the data as far as their terms say.
    type Known: Checkers<Self>;
    /// The checkers that test whether each `A` holds its parameter.
    type Fits: Checkers<Self::Variables>;

    /// The codec of each.
    const CODECS: Self::Codecs;
    /// The value of [`Self::Fits`].
    const FITS: Self::Fits;
    /// Whether any mentions a variable.
    const HOLDS_VARIABLE: bool;

    /// Gives each parameter its term from `arguments`.
    fn known(arguments: &[Term]) -> Self::Known;

    /// Appends the description of each.
    fn describe(descriptions: &mut Vec<Description>);
}

impl DataParams for Nil {
    type Variables = Nil;
    type Known = Nil;
    type Fits = Nil;

    const CODECS: Nil = Nil;
    const FITS: Nil = Nil;
    const HOLDS_VARIABLE: bool = false;

    #[inline]
    fn known(_: &[Term]) -> Nil {
        Nil
    }

    fn describe(_: &mut Vec<Description>) {}
}

impl<H: Data, T: DataParams> DataParams for Cons<H, T> {
    type Variables = Cons<A, T::Variables>;
    type Known = Cons<Known, T::Known>;
    type Fits = Cons<Fits, T::Fits>;

    const CODECS: Self::Codecs = Cons(Some(H::CODEC), T::CODECS);
    const FITS: Self::Fits = Cons(Fits { test: H::CODEC.fits, name: type_name::<H> }, T::FITS);
    const HOLDS_VARIABLE: bool = H::CODEC.holds_variable || T::HOLDS_VARIABLE;

    #[inline]
    fn known(arguments: &[Term]) -> Self::Known {
        Cons(Known(arguments[0]), T::known(&arguments[1..]))
    }

    fn describe(descriptions: &mut Vec<Description>) {
        descriptions.push((H::CODEC.describe)());
        T::describe(descriptions);
    }
}

/// The checker of a `Data` type whose term is known only at run time.
#[derive(Clone, Copy)]
pub struct Known(Term);

impl<X: Data> Checker<X> for Known {
    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.0
    }

    #[inline]
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>) {
        (X::CODEC.visit)(value, self.0, check);
    }
}

/// The checker that tests the type of what an `A` holds.
#[derive(Clone, Copy)]
pub struct Fits {
    test: fn(&Value) -> bool,
    name: fn() -> &'static str,
}

impl Checker<A> for Fits {
    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    #[inline]
    fn check<'v>(self, variable: &'v A, check: &mut Check<'v>) {
        if !(self.test)(variable.value()) {
            check.refuse(Conflict::WrongType {
                expected: (self.name)(),
                found: variable.value().datum().type_name(),
            });
        }
    }
}
