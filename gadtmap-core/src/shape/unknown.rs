//! The handler of a β: a parameter whose arrow is to be solved for.

use super::{Handler, IfStatic, Recall, termed};
use crate::engine::{Check, Key, KeyPart, Run, Stop, Walk};
use crate::plan::Effect;
use crate::solve::Term;

/// A variable of the specification, at the type `X`.
pub struct Unknown<X> {
    term: Term,
    codec: Option<Recall<X>>,
}

impl<X> Unknown<X> {
    pub(super) fn new(codec: Option<Recall<X>>, check: &mut Check<'_>) -> Self {
        Self { term: check.terms().unknown(), codec }
    }
}

impl<X> Clone for Unknown<X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X> Copy for Unknown<X> {}

termed!(impl[X] Unknown<X>;);

impl<X> Handler<X, X> for Unknown<X> {
    const EFFECT: Effect = Effect::Dynamic;

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    fn write_key(self, key: &mut Key) {
        key.push(KeyPart::Term(self.term));
    }

    fn walk<'v, W: Walk>(self, value: &'v X, check: &mut Check<'v>) {
        walk_leaf(value, self.term, self.codec, check);
    }

    fn map<S: Stop>(self, value: X, _: &Run<'_>) -> Result<X, S> {
        Ok(value)
    }
}

/// Shows the check the data at a parameter. It can look inside only if the type is `Data`.
pub(crate) fn walk_leaf<'v, X>(
    value: &'v X,
    term: Term,
    codec: Option<Recall<X>>,
    check: &mut Check<'v>,
) {
    match codec.map(|codec| (codec().held)(value)) {
        Some(held) if matches!(term, Term::Variable(_)) => check.datum(held, term),
        held => check.incidental(held.map(|held| held as _)),
    }
}
