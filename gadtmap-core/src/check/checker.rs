//! How the check reads a tree of handlers.

use super::{Check, Term};
use crate::shape::{Cons, Keep, MAX_PARAMS, Nil, Over, Params, Shape};

/// The specification of a position of type `X`, and the way into its value.
///
/// A parameter has no bounds, so only whoever knows its type can look inside it.
pub trait Checker<X>: Copy {
    /// Whether the arrow here is the identity whatever the value is. The rebuild skips exactly
    /// the parts that the check skips, or it would lose its place in the plan.
    const IS_ID: bool = false;

    /// Whether a parameter is mentioned here, and not only variables.
    const IS_DIRECT: bool = true;

    /// Whether neither is mentioned here.
    const IS_CLOSED: bool = false;

    /// The specification.
    fn term(self, check: &mut Check<'_>) -> Term;

    /// Matches `term` against this, read as an index: step D(ii) of the paper.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        constrain(self, term, check);
    }

    /// Checks the value at this position.
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>);
}

/// Adds the constraint that `term` is the function over `index`. An arrow that fits needs few.
#[inline(never)]
fn constrain<X>(index: impl Checker<X>, term: Term, check: &mut Check<'_>) {
    let index = index.term(check);
    check.equate(index, term);
}

/// One `Checker` for each of the parameters `Xs`.
pub trait Checkers<Xs: Params>: Copy {
    /// The first.
    type Head: Checker<Xs::Head>;
    /// The others.
    type Tail: Checkers<Xs::Tail>;

    /// Whether all are the identity.
    const IS_ID: bool;
    /// Whether any is direct.
    const IS_DIRECT: bool;

    /// Splits the list.
    fn split(self) -> (Self::Head, Self::Tail);

    /// Writes each one's term to `terms`.
    fn write_terms(self, terms: &mut [Term], check: &mut Check<'_>);

    /// Matches each of `arguments` against its checker.
    fn bind(self, arguments: &[Term], check: &mut Check<'_>);
}

impl Checkers<Nil> for Nil {
    type Head = Keep;
    type Tail = Nil;

    const IS_ID: bool = true;
    const IS_DIRECT: bool = false;

    fn split(self) -> (Keep, Nil) {
        (Keep, Nil)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_terms(self, _: &mut [Term], _: &mut Check<'_>) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, _: &[Term], _: &mut Check<'_>) {}
}

impl<X, Xs: Params, C: Checker<X>, Cs: Checkers<Xs>> Checkers<Cons<X, Xs>> for Cons<C, Cs> {
    type Head = C;
    type Tail = Cs;

    const IS_ID: bool = C::IS_ID && Cs::IS_ID;
    const IS_DIRECT: bool = C::IS_DIRECT || Cs::IS_DIRECT;

    #[inline]
    fn split(self) -> (C, Cs) {
        (self.0, self.1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_terms(self, terms: &mut [Term], check: &mut Check<'_>) {
        terms[0] = self.0.term(check);
        self.1.write_terms(&mut terms[1..], check);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, arguments: &[Term], check: &mut Check<'_>) {
        self.0.bind(arguments[0], check);
        self.1.bind(&arguments[1..], check);
    }
}

/// The term of `X` with the specifications in `params`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn applied<X: Shape, L: Checkers<X::Params>>(params: L, check: &mut Check<'_>) -> Term {
    let terms = &mut [Term::Id; MAX_PARAMS][..X::Params::LEN];
    params.write_terms(terms, check);
    check.terms.apply(X::head(), terms)
}

impl<X> Checker<X> for Keep {
    const IS_ID: bool = true;
    const IS_CLOSED: bool = true;
    const IS_DIRECT: bool = false;

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    #[inline]
    fn check<'v>(self, _: &'v X, check: &mut Check<'v>) {
        check.incidental(None);
    }
}

impl<X: Shape, L: Checkers<X::Params>> Checker<X> for Over<L> {
    const IS_ID: bool = L::IS_ID;
    const IS_DIRECT: bool = L::IS_DIRECT;

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        applied::<X, L>(self.0, check)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        if let Some(arguments) = check.terms.open::<X>(term) {
            self.0.bind(&arguments, check);
        } else {
            constrain::<X>(self, term, check);
        }
    }

    #[inline]
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>) {
        if !L::IS_ID || check.is_solving() {
            check.call(value, self.0);
        }
    }
}
