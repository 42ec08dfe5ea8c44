//! The handler of a parameter whose arrow is not given, and is to be solved for.
//!
//! `mappable` asks which arrows a value allows. So it runs the check with an unknown in place of
//! each parameter's arrow, and sees what the constraints make of it. The paper calls such an
//! unknown β.

use super::{Handler, IfStatic, LazyCodec, carries_terms};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::solve::Term;

/// The handler of a parameter of the type `X`, whose arrow is an unknown of the unifier.
pub struct Unknown<X> {
    term: Term,
    /// The codec of `X`, if `X` is known to be `Data`.
    codec: Option<LazyCodec<X>>,
}

impl<X> Unknown<X> {
    /// Creates the handler, with a new unknown as its term.
    pub(super) fn new(codec: Option<LazyCodec<X>>, check: &mut Check<'_>) -> Self {
        Self { term: check.terms().specification_unknown(), codec }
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

/// Shows the check an item, whose arrow is `term`.
///
/// If `term` is an unknown, it may later be solved as an arrow that goes into the item. So the
/// check is given the item to look at then, which is possible only if there is a `codec`. In every
/// other case the item is only noted in the trace.
pub(crate) fn walk_leaf<'v, X>(
    value: &'v X,
    term: Term,
    codec: Option<LazyCodec<X>>,
    check: &mut Check<'v>,
) {
    match codec.map(|codec| (codec().held)(value)) {
        Some(held) if matches!(term, Term::Unknown(_)) => check.visit_datum(held, term),
        held => check.incidental(held.map(|held| held as _)),
    }
}
