//! Implements `for_each_ref`, which passes a reference to each item to its function.
//!
//! Reading builds nothing, so it needs no rebuild. The check calls the functions as it walks.

use super::map::{diagnose, needs_check, panic_with, walker};
use crate::arrow::{Mode, Prepared};
use crate::engine::{Callees, Findings, Functions, OnlyReads, Purpose};
use crate::reflect::TypeFlags;
use crate::shape::Handler;
use crate::solve::Term;

/// Passes each item of `value` to its function, until one of the functions fails.
///
/// It panics if it has met an ill-typed part by then.
#[inline]
pub(super) fn read<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    // A const picks the function, so that `with_terms` is compiled only if a variable may hold an
    // item.
    let read: fn(&X, &P) =
        const { if P::FLAGS.has(TypeFlags::MAY_HOLD_ITEMS) { with_terms } else { without_terms } };
    read(value, arrow);
}

/// Reads a value whose variables may hold items.
///
/// This needs the full check, because only a variable's term says which function takes its data.
fn with_terms<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    if !needs_check::<X, Y, M, P>() {
        return without_terms(value, arrow);
    }
    let mut functions = Functions::default();
    arrow.number_functions(&mut functions);
    let (callees, mut found) = (&functions.callees(), Findings::new(Purpose::Read));
    found.ignores_closed_indices = true;
    found.check(value, callees, walker(arrow));
    if found.conflict.is_some() {
        panic_with(&diagnose(value, arrow, callees));
    }
}

/// Reads a value in which no variable holds an item.
///
/// The handlers then lead each function straight to its items, so there are no terms to unify.
#[inline]
fn without_terms<X, Y, M: Mode, P: Prepared<X, Y, M>>(value: &X, arrow: &P) {
    Findings::new(Purpose::Read).check(value, Callees::NONE, |value, check| {
        arrow.handler().walk::<OnlyReads<M::RebuildKind>>(value, check);
        Term::Id
    });
}
