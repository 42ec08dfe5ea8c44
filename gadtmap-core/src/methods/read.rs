//! Shows each item to its function. That builds nothing, so it is the check's own walk.

use super::map::{diagnose, needs_check, panic_with, walk};
use crate::arrow::{Mode, Prepared};
use crate::engine::{Callees, Findings, Functions, OnlyReads, Purpose};
use crate::reflect::TypeFlags;
use crate::shape::Handler;
use crate::solve::Term;

/// Reads `value` until a function fails. It panics if it has met an ill-typed part by then.
#[inline]
pub(super) fn read<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    // A const chooses, as it does for a map.
    let read: fn(&X, &P) =
        const { if P::FLAGS.has(TypeFlags::MAY_HOLD_ITEMS) { with_terms } else { without_terms } };
    read(value, arrow);
}

/// Under a variable, only its term says which function takes an item.
fn with_terms<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    if !needs_check::<X, Y, M, P>() {
        return without_terms(value, arrow);
    }
    let mut functions = Functions::default();
    arrow.register(&mut functions);
    let (callees, mut found) = (&functions.callees(), Findings::new(Purpose::Read));
    found.ignores_closed_indices = true;
    found.check(value, callees, walk(arrow));
    if found.conflict.is_some() {
        panic_with(&diagnose(value, arrow, callees));
    }
}

/// Every function stands where its items do, so the walk has no constraint to meet.
#[inline]
fn without_terms<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    Findings::new(Purpose::Read).check(value, Callees::NONE, |value, check| {
        arrow.handler().walk::<OnlyReads<M::RebuildKind>>(value, check);
        Term::Id
    });
}
