//! The state of one rebuild: its place in the plan, whether a function has failed, and its use of
//! the stack.
//!
//! The rebuild counts the stack that it uses for the sake of failure. When a function fails, the
//! results built so far must be dropped. They may be very deep, and their drop does not watch the
//! stack. So the drop is given as much stack as building them took.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};

use super::sharing::BuiltPointers;
use super::{Blame, RebuildKind};
use crate::allocation::has_same_layout;
use crate::engine::{Callees, Findings};
use crate::plan::{Plan, Route, Step};
use crate::solve::narrow;
use crate::stack::{self, Stack};

const KIB: usize = 1024;

/// The state of one rebuild, which is the second pass of a map. Every handler gets a shared
/// reference to it.
pub struct Rebuilder<'r> {
    pub(in crate::engine) stack: Stack,
    /// The steps that are still to be taken. It is empty inside a part that the check skipped.
    ahead: Cell<&'r [Step]>,
    /// The step to take when `ahead` is empty. It is `Keep`, except in
    /// [`canonicalising_all`](Self::canonicalising_all).
    otherwise: Step,
    /// A copy of [`Plan::records_skips`].
    records_skips: bool,
    /// All the steps of the plan, which a jump needs.
    steps: &'r [Step],
    /// The findings of the check, or `None` if there was no check.
    found: Option<&'r RefCell<Findings>>,
    pub(crate) callees: &'r Callees<'r>,
    pub(crate) operation: Operation,
    pub(crate) blame: Blame,
    /// Whether a function has failed, so that no more are called and no result is built.
    is_stopped: Cell<bool>,
    /// Whether a function has failed while changing a value in place, so that no more may be
    /// called.
    ///
    /// Unlike `is_stopped`, this lets the rebuild finish its work. It must put back whatever it has
    /// taken out of the value, and keep the nodes of a graph shared.
    pub(crate) is_muted: Cell<bool>,
    /// The result for each shared pointer that has been mapped. It is allocated on first use.
    pub(super) shared: OnceCell<Box<BuiltPointers>>,
    /// The total size of the new segments that it took to build the finished parts, in KiB.
    stack_built: Cell<u32>,
    /// The most new stack that the calls of [`deeper`](Self::deeper) now under way can have taken,
    /// in KiB.
    depth: Cell<u32>,
    /// The greatest value that `depth` has had.
    deepest: Cell<u32>,
}

/// What a rebuild does to the items. The code for data under a variable is compiled once for all
/// methods, so it reads this at run time.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    /// Each item is replaced by a function's result, and no function can fail.
    Replace,
    /// Like `Replace`, but a function can fail. Nothing is then mapped in place, because a failure
    /// would leave a deep value in one piece, and dropping that could overflow the stack.
    ReplaceOrFail,
    /// Each item is changed in place, as by `fmap_mut`. All data keeps the Rust type that it has.
    Mutate,
    /// The data stays the same, and only its Rust types change. A graph keeps its sharing.
    Convert,
}

/// How much stack a rebuild had used before it built some parts. If a function fails, the growth
/// since then says how much stack it takes to drop those parts.
#[derive(Clone, Copy)]
pub struct Checkpoint(u32);

/// A guard that remembers a rebuild's place in the plan, and returns to that place when it is
/// dropped.
#[must_use]
pub(crate) struct Detour<'a, 'r> {
    rebuilder: &'a Rebuilder<'r>,
    ahead: &'r [Step],
}

impl Drop for Detour<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.rebuilder.ahead.set(self.ahead);
    }
}

impl<'r> Rebuilder<'r> {
    /// A rebuild with no plan. It leaves alone any variable that it meets.
    #[inline]
    pub fn unplanned() -> Self {
        Self {
            stack: Stack::new(),
            ahead: Cell::new(&[]),
            otherwise: Step::Keep,
            records_skips: true,
            steps: &[],
            found: None,
            callees: Callees::NONE,
            operation: Operation::Replace,
            blame: Blame::NOBODY,
            is_stopped: Cell::new(false),
            is_muted: Cell::new(false),
            shared: OnceCell::new(),
            stack_built: Cell::new(0),
            depth: Cell::new(0),
            deepest: Cell::new(0),
        }
    }

    /// A rebuild with no plan, which panics at the call in `blame` if it finds ill-typed data.
    #[inline]
    pub(crate) fn blaming(blame: Blame) -> Self {
        Self { blame, ..Self::unplanned() }
    }

    /// A rebuild with no plan, which converts all the data under variables to its canonical form,
    /// to any depth.
    pub(crate) fn canonicalising_all() -> Self {
        Self { otherwise: Step::Enter, ..Self::unplanned() }
    }

    /// A rebuild that follows the plan and the findings of a check.
    #[inline]
    pub(crate) fn following(
        plan: &'r Plan,
        found: &'r RefCell<Findings>,
        callees: &'r Callees<'r>,
        operation: Operation,
    ) -> Self {
        let (steps, records_skips, found) = (&*plan.steps, plan.records_skips, Some(found));
        let ahead = Cell::new(steps);
        Self { ahead, records_skips, steps, found, callees, operation, ..Self::unplanned() }
    }

    /// Runs `build` with an inner rebuilder that follows another plan, such as that of a `via`
    /// field. The inner one takes over the stack and any failure from this one, and hands them back
    /// afterwards.
    pub(crate) fn nested<R>(
        &self,
        plan: &Plan,
        found: &RefCell<Findings>,
        operation: Operation,
        build: impl FnOnce(&Rebuilder<'_>) -> R,
    ) -> R {
        let inner = Rebuilder {
            blame: self.blame,
            ..Rebuilder::following(plan, found, self.callees, operation)
        };
        // A conversion calls no function, and must finish even if a function has failed.
        inner.is_stopped.set(self.is_stopped() && operation != Operation::Convert);
        inner.carry_on_from(self);
        let built = build(&inner);
        self.is_stopped.set(self.is_stopped() || inner.is_stopped());
        self.carry_on_from(&inner);
        built
    }

    /// Copies from `other` what it knows of the stack, and whether it is muted.
    fn carry_on_from(&self, other: &Rebuilder<'_>) {
        self.stack.adopt(&other.stack);
        self.is_muted.set(other.is_muted.get());
        self.stack_built.set(other.stack_built.get());
        self.depth.set(other.depth.get());
        self.deepest.set(other.deepest.get());
    }

    /// Whether this rebuilder was made by [`canonicalising_all`](Self::canonicalising_all).
    pub(crate) fn is_canonicalising_all(&self) -> bool {
        matches!(self.otherwise, Step::Enter)
    }

    /// Whether a check came before this rebuild.
    #[inline]
    pub(crate) fn follows_a_check(&self) -> bool {
        self.found.is_some()
    }

    /// The findings of the check. It panics if there was no check.
    #[inline]
    pub(crate) fn found(&self) -> &'r RefCell<Findings> {
        self.found.expect("only a plan has steps")
    }

    /// The next step, without taking it.
    #[inline]
    pub(crate) fn peek_step(&self) -> Option<Step> {
        self.ahead.get().first().copied()
    }

    /// Takes the next step. If none is left, it gives [`otherwise`](Self::otherwise).
    #[inline]
    pub(crate) fn next_step(&self) -> Step {
        let Some((&step, rest)) = self.ahead.get().split_first() else { return self.otherwise };
        self.ahead.set(rest);
        step
    }

    /// Takes the step of a part on `route`. If the plan has no step for such a part, it gives
    /// `Enter`.
    #[inline]
    pub(crate) fn step_on(&self, route: Route) -> Step {
        if route.has_step(self.records_skips) { self.next_step() } else { Step::Enter }
    }

    /// The position in the plan of the next step.
    pub(crate) fn position(&self) -> u32 {
        narrow(self.steps.len() - self.ahead.get().len())
    }

    /// Makes the step at `position` the next one.
    pub(crate) fn go_to(&self, position: u32) {
        self.ahead.set(&self.steps[position as usize..]);
    }

    /// Moves to the step at `position` until the returned guard is dropped. With `None`, there are
    /// no steps to take until then.
    pub(crate) fn detour(&self, position: Option<u32>) -> Detour<'_, 'r> {
        let ahead = self.ahead.replace(&[]);
        if let Some(position) = position {
            self.go_to(position);
        }
        Detour { rebuilder: self, ahead }
    }

    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    /// Notes that a function has failed.
    pub(crate) fn stop(&self) {
        self.is_stopped.set(true);
    }

    #[inline(always)]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        self.stack.is_near_floor(reserve)
    }

    /// Runs `work` with `reserve` bytes of stack, on a new segment if necessary. It counts that
    /// segment, since dropping the result of `work` would need as much stack.
    #[cold]
    #[inline(never)]
    pub(crate) fn deeper(&self, reserve: usize, work: &mut dyn FnMut()) {
        let size = u32::try_from(stack::segment_size(reserve) / KIB).unwrap_or(u32::MAX);
        let depth = self.depth.replace(self.depth.get().saturating_add(size));
        self.deepest.set(self.deepest.get().max(self.depth.get()));
        if self.stack.make_room(reserve, work) && !self.is_stopped() {
            self.stack_built.set(self.stack_built.get().saturating_add(size));
        }
        self.depth.set(depth);
    }

    /// Runs `build` with `reserve` bytes of stack.
    #[inline]
    pub(crate) fn with_room<R>(&self, reserve: usize, build: impl FnOnce() -> R) -> R {
        if self.is_near_floor(reserve) {
            stack::through(build, |build| self.deeper(reserve, build))
        } else {
            build()
        }
    }

    /// Like [`with_room`](Self::with_room), but `build` is not inlined, so its frame is made only
    /// once there is room for it.
    #[inline]
    pub(crate) fn in_own_frame<R>(&self, reserve: usize, build: impl FnOnce() -> R) -> R {
        self.with_room(reserve, || stack::in_own_frame(build))
    }

    /// The checkpoint to take before building some parts, and to give to [`RebuildKind::abandon`]
    /// if a function fails.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.stack_built.get())
    }

    /// Drops `parts`, which were built since `checkpoint`, because a function has failed.
    #[cold]
    pub(super) fn abandon<P>(&self, checkpoint: Checkpoint, parts: P) {
        let mut parts = Some(parts);
        self.drop_with_room(checkpoint, size_of::<P>(), &mut || parts = None);
    }

    /// Runs `drop` with as much stack as the rebuild has taken since `checkpoint`, because dropping
    /// recurses as deeply as building did. `size` is the size of the value that is dropped.
    fn drop_with_room(&self, checkpoint: Checkpoint, size: usize, drop: &mut dyn FnMut()) {
        // Siblings may each have taken a segment, but they are dropped one after another. So the
        // drop never needs more than the greatest depth.
        match (self.stack_built.replace(checkpoint.0) - checkpoint.0).min(self.deepest.get()) {
            0 => drop(),
            kib => stack::with_more((kib as usize).saturating_mul(KIB), 8 * size, drop),
        }
    }

    /// Maps each of `items`, and collects the results in a `C`.
    ///
    /// It passes every item to `map`, even after a function has failed. The exception is a rebuild
    /// that only lends, which stops at the first failure.
    #[inline]
    pub(crate) fn collect<C: FromIterator<Y>, X, Y, R: RebuildKind>(
        &self,
        items: impl IntoIterator<Item = X>,
        mut map: impl FnMut(X) -> Result<Y, R>,
    ) -> Result<C, R> {
        let items = items.into_iter();
        if const { R::LENDS } {
            return Err(self.lend_each(items, map));
        }
        if const { !R::CAN_FAIL } {
            // `Iterator::map` keeps the exact length, and lets a `Vec` reuse its buffer.
            return Ok(C::from_iter(items.map(|item| match map(item) {
                Ok(mapped) => mapped,
                Err(_) => unreachable!(),
            })));
        }
        // The results go into a `Vec` first. After a failure some are missing, and `C` may insist
        // on getting a certain number.
        let checkpoint = self.checkpoint();
        let mut built = Vec::with_capacity(items.size_hint().0);
        built.extend(items.filter_map(|item| map(item).ok()));
        self.unless_stopped(built, checkpoint).map(C::from_iter)
    }

    /// Like [`collect`](Self::collect), from a `Vec` to a `Vec`. Even if a function can fail, this
    /// reuses the buffer when `X` and `Y` have the same layout.
    #[inline]
    pub(crate) fn collect_vec<X, Y, R: RebuildKind>(
        &self,
        items: Vec<X>,
        mut map: impl FnMut(X) -> Result<Y, R>,
    ) -> Result<Vec<Y>, R> {
        if const { !R::CAN_FAIL || !has_same_layout::<X, Y>() } {
            return self.collect(items, map);
        }
        let checkpoint = self.checkpoint();
        self.unless_stopped(
            Vec::from_iter(items.into_iter().filter_map(|it| map(it).ok())),
            checkpoint,
        )
    }

    /// Passes each item to `lend` until a function fails, and builds nothing.
    #[inline]
    pub(crate) fn lend_each<X, Y, R: RebuildKind>(
        &self,
        items: impl IntoIterator<Item = X>,
        mut lend: impl FnMut(X) -> Result<Y, R>,
    ) -> R {
        for item in items {
            if lend(item).is_err() && R::CAN_FAIL && self.is_stopped() {
                break;
            }
        }
        R::raise()
    }

    /// Returns `parts`, or drops them and returns the error if a function has failed.
    #[inline]
    fn unless_stopped<P, R: RebuildKind>(&self, parts: P, checkpoint: Checkpoint) -> Result<P, R> {
        if self.is_stopped() { Err(R::abandon(parts, checkpoint, self)) } else { Ok(parts) }
    }
}
