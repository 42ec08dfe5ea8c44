//! The handler of a β: a parameter whose arrow is to be solved for.

use super::{Handler, IfStatic, LazyCodec, carries_terms};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::solve::Term;

/// A variable of the specification, at the type `X`.
pub struct Unknown<X> {
    term: Term,
    codec: Option<LazyCodec<X>>,
}

impl<X> Unknown<X> {
    pub(super) fn new(codec: Option<LazyCodec<X>>, check: &mut Check<'_>) -> Self {
        Self { term: check.terms().unknown(), codec }
    }
}

impl<X> Clone for Unknown<X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X> Copy for Unknown<X> {}

carries_terms!(impl[X] Unknown<X>;);

impl<X> Handler<X, X> for Unknown<X> {
    const EFFECT: Effect = Effect::Dynamic;

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        self.term
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(self.term));
    }

    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        walk_leaf(value, self.term, self.codec, check);
    }

    fn map<R: RebuildKind>(self, value: X, _: &Rebuilder<'_>) -> Result<X, R> {
        Ok(value)
    }
}

/// Shows the check the data at a parameter. It can look inside only if the type is `Data`.
pub(crate) fn walk_leaf<'v, X>(
    value: &'v X,
    term: Term,
    codec: Option<LazyCodec<X>>,
    check: &mut Check<'v>,
) {
    match codec.map(|codec| (codec().held)(value)) {
        Some(held) if matches!(term, Term::Variable(_)) => check.datum(held, term),
        held => check.incidental(held.map(|held| held as _)),
    }
}
