//! Takes the check into one level in the cases that the fast path in `level_walk.rs` leaves out.
//!
//! The fast path serves a plan with no trace, and a walk of the kind `OnlyReads`. Every other check
//! comes here. So do those two when the stack is nearly full, when a plan meets a pointer with
//! other owners, and when a reading function has failed.
//!
//! Every level may need this code. So it is written against the trait [`AnyLevel`], and a debug
//! build compiles it only once, for the trait object.

use core::any::TypeId;
use core::ops::Deref;

use crate::engine::{Check, MemoKey, MemoKeyPart, Purpose};
use crate::plan::{Effect, Role, Route};
use crate::reflect::{LazyType, MAX_PARAMS, TypeFlags, TypeHead};
use crate::solve::Term;

/// One level of a value together with the handlers of its parameters, with their types erased.
pub(super) trait AnyLevel<'v> {
    /// Returns what is known of the level at compile time.
    fn facts(&self) -> &'static LevelFacts;
    /// Returns whether the arrow of every parameter is `Id`.
    fn are_id(&self, check: &mut Check<'_>) -> bool;
    /// Writes the term of each parameter to `terms`.
    fn write_terms(&self, terms: &mut [Term], check: &mut Check<'_>);
    /// Returns the address that the value points to, if it is a pointer with other owners.
    fn shared_address(&self) -> Option<usize>;
    /// Adds the arrows of the parameters to `key`, if the value is a pointer.
    fn write_key(&self, key: &mut MemoKey);
    /// Leads the check through the value's fields.
    fn walk_fields(&self, check: &mut Check<'v>);
}

/// What is known of a level at compile time.
pub(super) struct LevelFacts {
    pub(super) role: Role,
    pub(super) effect: Effect,
    pub(super) arity: usize,
    /// How many bytes of stack must be free before going into the level.
    pub(super) reserve: usize,
    pub(super) head: fn() -> &'static TypeHead,
    /// The type of the value.
    pub(super) source: fn() -> TypeId,
    /// The type that the value is mapped to.
    pub(super) target: LazyType,
    pub(super) flags: fn() -> TypeFlags,
}

/// Leads the check into `level`, unless a check with this purpose can skip it.
#[inline]
pub(super) fn walk<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'v>) {
    let &LevelFacts { role, effect, .. } = level.facts();
    let route = Route::of(role, effect);
    if is_skipped(level, route, check) {
        check.record_route(route, true);
        return check.incidental(None);
    }
    if role.is_pointer()
        && check.purpose() != Purpose::Read
        && let Some(address) = level.shared_address()
    {
        return walk_once(level, address, check);
    }
    check.record_route(route, false);
    call(level, check);
}

/// Returns whether the check can pass over `level`, which depends on its purpose.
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
        // In a cast, `Id` is a wildcard that fits any type. But a `TypeEq` cannot be converted even
        // then, so a level that contains one is not skipped.
        Purpose::Cast => level.are_id(check) && !flags().has(TypeFlags::TYPE_EQ),
    }
}

/// Leads the check into a pointer with other owners, unless it has been there with the same arrow
/// or type before.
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

/// Leads the check through the fields of `level`. This is one call of the paper's algorithm, `adm`.
#[inline]
fn call<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'v>) {
    let &LevelFacts { role, reserve, .. } = level.facts();
    if reserve > 0 && check.is_near_floor(reserve) || role.is_call() && check.is_traced() {
        call_slowly(level, check);
    } else {
        level.walk_fields(check);
    }
}

/// Like [`call`], but first makes room on the stack, and records the call if there is a trace.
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

/// Builds the term that applies the level's head to the terms of its parameters.
#[inline(never)]
fn term<'v>(level: impl Copy + Deref<Target: AnyLevel<'v>>, check: &mut Check<'_>) -> Term {
    let &LevelFacts { arity, head, target, .. } = level.facts();
    let terms = &mut [Term::Id; MAX_PARAMS as usize][..arity];
    level.write_terms(terms, check);
    check.application(head(), target, terms)
}

/// Runs `walk` with `reserve` bytes of stack free. If `call` is `Some`, the trace records the walk
/// as a call on that type constructor, with that term as its arrow.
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
