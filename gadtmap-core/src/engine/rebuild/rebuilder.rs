//! The state of one rebuild.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};

use super::sharing::BuiltPointers;
use super::{Blame, RebuildKind};
use crate::allocation::has_same_layout;
use crate::engine::{Callees, Findings};
use crate::plan::{Plan, Route, Step};
use crate::solve::index;
use crate::stack::{self, Stack};

const KIB: usize = 1024;

/// The state of one rebuild.
pub struct Rebuilder<'r> {
    pub(in crate::engine) stack: Stack,
    /// The steps still to take. There are none in a part that the check skipped.
    ahead: Cell<&'r [Step]>,
    /// The step of a part that has none.
    otherwise: Step,
    /// [`Plan::records_skips`].
    records_skips: bool,
    /// The whole plan, for the steps that jump.
    steps: &'r [Step],
    /// What the check found, if there was one.
    found: Option<&'r RefCell<Findings>>,
    pub(crate) callees: &'r Callees<'r>,
    pub(crate) operation: Operation,
    pub(crate) blame: Blame,
    is_stopped: Cell<bool>,
    /// Whether a function has failed in a change in place, so that no other may be called. Such a
    /// run does not stop: it must put back what it took out, and keep a graph's nodes shared.
    pub(crate) is_muted: Cell<bool>,
    pub(super) shared: OnceCell<Box<BuiltPointers>>,
    /// How much new stack it took to build the parts that are finished, in KiB.
    stack_built: Cell<u32>,
    /// How much the calls of `deeper` that are under way may have taken, and the most that ever was.
    depth: Cell<u32>,
    deepest: Cell<u32>,
}

/// What the functions do with their items.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Replace,
    /// A deep value that was left whole after a failure could not be dropped, so nothing is mapped
    /// in place.
    ReplaceOrFail,
    /// No type changes, so all data stays at the type that it has.
    Mutate,
    /// No value changes, only the types that spell it. A graph keeps its sharing.
    Convert,
}

/// The state of a rebuild before it mapped some parts.
#[derive(Clone, Copy)]
pub struct Checkpoint(u32);

/// Remembers where a run was in its plan, and takes it back there when it is dropped.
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
    /// A run that meets no variable, or leaves those that it meets alone.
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

    /// A run with no plan, whose `blame` says who is at fault for ill-typed data.
    #[inline]
    pub(crate) fn blaming(blame: Blame) -> Self {
        Self { blame, ..Self::unplanned() }
    }

    /// A run that opens all the data that it meets, to any depth.
    pub(crate) fn erasing_all() -> Self {
        Self { otherwise: Step::Enter, ..Self::unplanned() }
    }

    /// A run that follows what a check has left.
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

    /// Runs `build` in a run that follows `plan`, as a part of this one.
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
        // A conversion calls no function, and must finish even if one has failed.
        inner.is_stopped.set(self.is_stopped() && operation != Operation::Convert);
        inner.carry_on_from(self);
        let built = build(&inner);
        self.is_stopped.set(self.is_stopped() || inner.is_stopped());
        self.carry_on_from(&inner);
        built
    }

    fn carry_on_from(&self, other: &Rebuilder<'_>) {
        self.stack.adopt(&other.stack);
        self.is_muted.set(other.is_muted.get());
        self.stack_built.set(other.stack_built.get());
        self.depth.set(other.depth.get());
        self.deepest.set(other.deepest.get());
    }

    /// Whether it is [`erasing_all`](Self::erasing_all).
    pub(crate) fn is_erasing_all(&self) -> bool {
        matches!(self.otherwise, Step::Enter)
    }

    /// Whether a check has come before it.
    #[inline]
    pub(crate) fn is_checked(&self) -> bool {
        self.found.is_some()
    }

    #[inline]
    pub(crate) fn found(&self) -> &'r RefCell<Findings> {
        self.found.expect("only a plan has steps")
    }

    /// The next step, without taking it.
    #[inline]
    pub(crate) fn peek_step(&self) -> Option<Step> {
        self.ahead.get().first().copied()
    }

    #[inline]
    pub(crate) fn next_step(&self) -> Step {
        let Some((&step, rest)) = self.ahead.get().split_first() else { return self.otherwise };
        self.ahead.set(rest);
        step
    }

    /// The step of a part on this route.
    #[inline]
    pub(crate) fn step_on(&self, route: Route) -> Step {
        if route.has_step(self.records_skips) { self.next_step() } else { Step::Enter }
    }

    /// The position of the next step.
    pub(crate) fn position(&self) -> u32 {
        index(self.steps.len() - self.ahead.get().len())
    }

    pub(crate) fn go_to(&self, position: u32) {
        self.ahead.set(&self.steps[position as usize..]);
    }

    /// Follows the steps from `position` on, or no steps, until the result is dropped.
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

    pub(crate) fn stop(&self) {
        self.is_stopped.set(true);
    }

    #[inline(always)]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        self.stack.is_near_floor(reserve)
    }

    /// Runs `work` once there is room, and notes if dropping its result would need a segment too.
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

    /// Runs `build` with `reserve` bytes of stack, and makes its frame only once there is room.
    #[inline]
    pub(crate) fn in_own_frame<R>(&self, reserve: usize, build: impl FnOnce() -> R) -> R {
        self.with_room(reserve, || stack::in_own_frame(build))
    }

    /// The mark to give to [`RebuildKind::abandon`].
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.stack_built.get())
    }

    /// Drops the parts built since `checkpoint`, because a function failed in one of them.
    #[cold]
    pub(super) fn abandon<P>(&self, checkpoint: Checkpoint, parts: P) {
        let mut parts = Some(parts);
        self.drop_with_room(checkpoint, size_of::<P>(), &mut || parts = None);
    }

    /// Dropping recurses, so it gets as much stack as building took.
    fn drop_with_room(&self, checkpoint: Checkpoint, size: usize, drop: &mut dyn FnMut()) {
        // Siblings may each have taken a segment, but they are dropped one after another.
        match (self.stack_built.replace(checkpoint.0) - checkpoint.0).min(self.deepest.get()) {
            0 => drop(),
            kib => stack::with_more((kib as usize).saturating_mul(KIB), 8 * size, drop),
        }
    }

    /// Collects mapped items. It takes them all, even after a function has failed, unless it only
    /// lends them.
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
            // This keeps the length, and lets a `Vec` reuse its buffer.
            return Ok(C::from_iter(items.map(|item| match map(item) {
                Ok(mapped) => mapped,
                Err(_) => unreachable!(),
            })));
        }
        // `C` sees no item before all are there, since it may insist on their number.
        let checkpoint = self.checkpoint();
        let mut built = Vec::with_capacity(items.size_hint().0);
        built.extend(items.filter_map(|item| map(item).ok()));
        self.unless_stopped(built, checkpoint).map(C::from_iter)
    }

    /// The same for a `Vec`, which keeps its buffer if the layouts agree.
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

    #[inline]
    fn unless_stopped<P, R: RebuildKind>(&self, parts: P, checkpoint: Checkpoint) -> Result<P, R> {
        if self.is_stopped() { Err(R::abandon(parts, checkpoint, self)) } else { Ok(parts) }
    }
}
