//! The checkers of what the caller passes: an arrow, or a specification.

use super::{Check, Checker, Checkers, Term, applied};
use crate::data::Recall;
use crate::shape::{Over, Shape};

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

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    #[inline]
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

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    #[inline]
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
