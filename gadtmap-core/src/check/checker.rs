//! How the check reads a tree of handlers.

use core::cell::Cell;
use core::marker::PhantomData;

use super::{Check, Term};
use crate::data::{Recall, Variable};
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
    #[inline(always)]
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

    #[inline(always)]
    fn write_terms(self, _: &mut [Term], _: &mut Check<'_>) {}

    #[inline(always)]
    fn bind(self, _: &[Term], _: &mut Check<'_>) {}
}

impl<X, Xs: Params, C: Checker<X>, Cs: Checkers<Xs>> Checkers<Cons<X, Xs>> for Cons<C, Cs> {
    type Head = C;
    type Tail = Cs;

    const IS_ID: bool = C::IS_ID && Cs::IS_ID;
    const IS_DIRECT: bool = C::IS_DIRECT || Cs::IS_DIRECT;

    #[inline(always)]
    fn split(self) -> (C, Cs) {
        (self.0, self.1)
    }

    #[inline(always)]
    fn write_terms(self, terms: &mut [Term], check: &mut Check<'_>) {
        terms[0] = self.0.term(check);
        self.1.write_terms(&mut terms[1..], check);
    }

    #[inline(always)]
    fn bind(self, arguments: &[Term], check: &mut Check<'_>) {
        self.0.bind(arguments[0], check);
        self.1.bind(&arguments[1..], check);
    }
}

/// The term of `X` with the specifications in `params`.
#[inline(always)]
pub(crate) fn applied<X: Shape, L: Checkers<X::Params>>(params: L, check: &mut Check<'_>) -> Term {
    let terms = &mut [Term::Id; MAX_PARAMS][..X::Params::LEN];
    params.write_terms(terms, check);
    check.terms.apply(X::head(), terms)
}

impl<X> Checker<X> for Keep {
    const IS_ID: bool = true;
    const IS_CLOSED: bool = true;
    const IS_DIRECT: bool = false;

    #[inline(always)]
    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    #[inline(always)]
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

    #[inline(always)]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        if let Some(arguments) = check.terms.open::<X>(term) {
            self.0.bind(&arguments, check);
        } else {
            constrain::<X>(self, term, check);
        }
    }

    #[inline(always)]
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>) {
        if !L::IS_ID || check.is_solving() {
            check.call(value, self.0);
        }
    }
}

/// An [`Over`] whose term is made once, up front, instead of at each constructor that asks for it.
#[derive(Clone, Copy)]
pub struct Declared<L> {
    term: Term,
    params: L,
}

impl<L> Declared<L> {
    #[inline(always)]
    pub(crate) fn new<X: Shape>(params: L, check: &mut Check<'_>) -> Self
    where
        L: Checkers<X::Params>,
    {
        let term = applied::<X, L>(params, check);
        Self { term, params }
    }
}

impl<X: Shape, L: Checkers<X::Params>> Checker<X> for Declared<L> {
    const IS_ID: bool = L::IS_ID;

    #[inline(always)]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    #[inline(always)]
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>) {
        Over(self.params).check(value, check);
    }
}

/// A leaf of an arrow or of a specification.
///
/// Its type does not mention the function, so all closures share one compiled check.
pub struct Leaf<X, const IS_ID: bool> {
    term: Term,
    codec: Option<Recall<X>>,
}

impl<X, const IS_ID: bool> Leaf<X, IS_ID> {
    #[inline(always)]
    pub(crate) fn new(term: Term, codec: Option<Recall<X>>) -> Self {
        Self { term, codec }
    }
}

impl<X, const IS_ID: bool> Clone for Leaf<X, IS_ID> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, const IS_ID: bool> Copy for Leaf<X, IS_ID> {}

impl<X, const IS_ID: bool> Checker<X> for Leaf<X, IS_ID> {
    const IS_ID: bool = IS_ID;

    #[inline(always)]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    #[inline(always)]
    fn check<'v>(self, value: &'v X, check: &mut Check<'v>) {
        // When planning, the compiler has already matched the function to this position.
        if check.is_solving() {
            match self.codec {
                Some(codec) => (codec().visit)(value, self.term, check),
                None => check.incidental(None),
            }
        }
    }
}

/// The variable `V` of one constructor: a γ of the paper. A reference to it is its handler.
pub struct Slot<V> {
    term: Cell<Option<Term>>,
    /// Whether the term is a new variable. If not, it is part of the specification: the paper's σβ.
    is_fresh: Cell<bool>,
    variable: PhantomData<V>,
}

impl<V> Slot<V> {
    /// The variable before any index has matched it.
    #[inline(always)]
    pub(crate) fn unbound() -> Self {
        Self {
            term: Cell::new(None),
            is_fresh: Cell::new(false),
            variable: PhantomData,
        }
    }

    #[cold]
    fn refresh(&self, check: &mut Check<'_>) -> Term {
        let term = check.terms.fresh();
        self.term.set(Some(term));
        self.is_fresh.set(true);
        term
    }
}

impl<V: Variable> Checker<V> for &Slot<V> {
    const IS_DIRECT: bool = false;

    #[inline(always)]
    fn term(self, check: &mut Check<'_>) -> Term {
        self.term.get().unwrap_or_else(|| self.refresh(check))
    }

    #[inline(always)]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        let earlier = self.term.get();
        if earlier.is_none() || self.is_fresh.replace(false) {
            self.term.set(Some(term));
        }
        // The paper leaves a fresh one unlinked, and then finds forms that cannot be typed.
        if let Some(earlier) = earlier {
            check.equate(term, earlier);
        }
    }

    #[inline(always)]
    fn check<'v>(self, value: &'v V, check: &mut Check<'v>) {
        let term = self.term(check);
        check.variable(value.value(), term);
    }
}
