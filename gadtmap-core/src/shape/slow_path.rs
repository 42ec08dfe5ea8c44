//! The ways through a level that a plan and a reader seldom take.
//!
//! Every level may need them. They are written for a trait, so that a debug build can compile them
//! once, for its trait object.

use core::any::TypeId;
use core::ops::Deref;

use crate::engine::{Check, MemoKey, MemoKeyPart, Purpose};
use crate::plan::{Effect, Role, Route};
use crate::reflect::{LazyType, MAX_PARAMS, TypeFlags, TypeHead};
use crate::solve::Term;

/// One level of a value, with the handlers of its parameters.
pub(super) trait AnyLevel<'v> {
    fn facts(&self) -> &'static LevelFacts;
    fn are_id(&self, check: &mut Check<'_>) -> bool;
    fn write_terms(&self, terms: &mut [Term], check: &mut Check<'_>);
    /// Where it points, if it is a pointer with other owners.
    fn shared_address(&self) -> Option<usize>;
    /// Adds the arrow of a pointer to its key.
    fn write_key(&self, key: &mut MemoKey);
    fn walk_fields(&self, check: &mut Check<'v>);
}

/// What is known of a level when it is compiled.
pub(super) struct LevelFacts {
    pub(super) role: Role,
    pub(super) effect: Effect,
    pub(super) arity: usize,
    /// How much stack it takes to go into it.
    pub(super) reserve: usize,
    pub(super) head: fn() -> &'static TypeHead,
    pub(super) source: fn() -> TypeId,
    pub(super) target: LazyType,
    pub(super) flags: fn() -> TypeFlags,
}

/// Goes into `level`, unless the purpose of the run passes over it.
#[inline]
pub(super) fn walk<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'v>) {
    let &LevelFacts { role, effect, .. } = level.facts();
    let route = Route::of(role, effect);
    if is_skipped(level, route, check) {
        check.route(route, true);
        return check.incidental(None);
    }
    if role.is_pointer()
        && check.purpose() != Purpose::Read
        && let Some(address) = level.shared_address()
    {
        return walk_once(level, address, check);
    }
    check.route(route, false);
    call(level, check);
}

#[inline]
fn is_skipped<'v>(
    level: impl Copy + Deref<Target: AnyLevel<'v>>,
    route: Route,
    check: &mut Check<'_>,
) -> bool {
    let &LevelFacts { effect, flags, .. } = level.facts();
    match check.purpose() {
        Purpose::Infer => false,
        _ if route.is_never() || check.is_stopped() => true,
        Purpose::Plan | Purpose::Read => route.may_skip(effect) && level.are_id(check),
        Purpose::Solve => level.are_id(check),
        // A `TypeEq` cannot be carried even to a wildcard.
        Purpose::Cast => level.are_id(check) && !flags().has(TypeFlags::TYPE_EQ),
    }
}

fn walk_once<'v>(
    level: impl Copy + Deref<Target: AnyLevel<'v>>,
    address: usize,
    check: &mut Check<'v>,
) {
    let &LevelFacts { effect, source, target, .. } = level.facts();
    let walk = &mut |check: &mut Check<'v>| call(level, check);
    let mut key = MemoKey::new(source(), address);
    if check.infers_types() {
        let term = term(level, check);
        check.type_once(key, term, walk);
    } else {
        key.push(MemoKeyPart::Type(target().id));
        level.write_key(&mut key);
        check.once(key, effect, walk);
    }
}

/// One call of adm.
#[inline]
fn call<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'v>) {
    let &LevelFacts { role, reserve, .. } = level.facts();
    if reserve > 0 && check.is_near_floor(reserve) || role.is_call() && check.is_traced() {
        call_slowly(level, check);
    } else {
        level.walk_fields(check);
    }
}

/// One call of adm, with room on the stack and with a place in the trace.
#[cold]
#[inline(never)]
pub(super) fn call_slowly<'v>(
    level: impl Copy + Deref<Target: AnyLevel<'v>>,
    check: &mut Check<'v>,
) {
    let &LevelFacts { role, reserve, head, .. } = level.facts();
    let call = (role.is_call() && check.is_traced()).then(|| (head(), term(level, check)));
    traced(call, reserve, check, &mut |check| level.walk_fields(check));
}

#[inline(never)]
fn term<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'_>) -> Term {
    let &LevelFacts { arity, head, target, .. } = level.facts();
    let terms = &mut [Term::Id; MAX_PARAMS as usize][..arity];
    level.write_terms(terms, check);
    check.apply(head(), target, terms)
}

/// Runs `walk` with `reserve` bytes of stack, and records it as the `call` with this specification.
pub(crate) fn traced<'v>(
    call: Option<(&'static TypeHead, Term)>,
    reserve: usize,
    check: &mut Check<'v>,
    walk: &mut dyn FnMut(&mut Check<'v>),
) {
    if let Some((head, specification)) = call {
        check.record(|trace| trace.enter(head, specification));
    }
    check.with_room(reserve, walk);
    if call.is_some() {
        check.record(|trace| trace.leave());
    }
}
