//! The checker of a variable.

use core::cell::Cell;
use core::marker::PhantomData;

use super::{Check, Checker, Term};
use crate::data::Variable;

/// The variable `V` of one constructor: a γ of the paper. A reference to it is its handler.
pub struct Slot<V> {
    term: Cell<Option<Term>>,
    /// Whether the term is a new variable. If not, it is part of the specification: the paper's σβ.
    is_fresh: Cell<bool>,
    variable: PhantomData<V>,
}

impl<V> Slot<V> {
    /// The variable before any index has matched it.
    #[inline]
    pub(crate) fn unbound() -> Self {
        Self { term: Cell::new(None), is_fresh: Cell::new(false), variable: PhantomData }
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

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        self.term.get().unwrap_or_else(|| self.refresh(check))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check<'v>(self, value: &'v V, check: &mut Check<'v>) {
        let term = self.term(check);
        check.variable(value.value(), term);
    }
}
