//! The state of one rebuild.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};

use super::sharing::BuiltPointers;
use super::{Blame, Stop};
use crate::allocation::has_same_layout;
use crate::engine::{Callees, Findings};
use crate::plan::{Plan, Route, Step};
use crate::solve::index;
use crate::stack::{self, Stack};

const KIB: usize = 1024;

/// The state of one rebuild.
pub struct Run<'r> {
    pub(in crate::engine) stack: Stack,
    /// The steps still to take. There are none in a part that the check skipped.
    ahead: Cell<&'r [Step]>,
    /// The step of a part that has none.
    otherwise: Step,
    /// [`Plan::is_marked`].
    is_marked: bool,
    /// The whole plan, for the steps that jump.
    steps: &'r [Step],
    /// What the check found, if there was one.
    found: Option<&'r RefCell<Findings>>,
    pub(crate) callees: &'r Callees<'r>,
    pub(crate) manner: Manner,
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
pub enum Manner {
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
pub struct Mark(u32);

/// Remembers where a run was in its plan, and takes it back there when it is dropped.
#[must_use]
pub(crate) struct Aside<'a, 'r> {
    run: &'a Run<'r>,
    ahead: &'r [Step],
}

impl Drop for Aside<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.run.ahead.set(self.ahead);
    }
}

impl<'r> Run<'r> {
    /// A run that meets no variable, or leaves those that it meets alone.
    #[inline]
    pub fn unplanned() -> Self {
        Self {
            stack: Stack::new(),
            ahead: Cell::new(&[]),
            otherwise: Step::Keep,
            is_marked: true,
            steps: &[],
            found: None,
            callees: Callees::NONE,
            manner: Manner::Replace,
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
    pub(crate) fn opening() -> Self {
        Self { otherwise: Step::Enter, ..Self::unplanned() }
    }

    /// A run that follows what a check has left.
    #[inline]
    pub(crate) fn following(
        plan: &'r Plan,
        found: &'r RefCell<Findings>,
        callees: &'r Callees<'r>,
        manner: Manner,
    ) -> Self {
        let (steps, is_marked, found) = (&*plan.steps, plan.is_marked, Some(found));
        let ahead = Cell::new(steps);
        Self { ahead, is_marked, steps, found, callees, manner, ..Self::unplanned() }
    }

    /// Runs `build` in a run that follows `plan`, as a part of this one.
    pub(crate) fn nested<R>(
        &self,
        plan: &Plan,
        found: &RefCell<Findings>,
        manner: Manner,
        build: impl FnOnce(&Run<'_>) -> R,
    ) -> R {
        let inner = Run { blame: self.blame, ..Run::following(plan, found, self.callees, manner) };
        // A conversion calls no function, and must finish even if one has failed.
        inner.is_stopped.set(self.is_stopped() && manner != Manner::Convert);
        inner.carry_on_from(self);
        let built = build(&inner);
        self.is_stopped.set(self.is_stopped() || inner.is_stopped());
        self.carry_on_from(&inner);
        built
    }

    fn carry_on_from(&self, other: &Run<'_>) {
        self.stack.adopt(&other.stack);
        self.is_muted.set(other.is_muted.get());
        self.stack_built.set(other.stack_built.get());
        self.depth.set(other.depth.get());
        self.deepest.set(other.deepest.get());
    }

    /// Whether it is [`opening`](Self::opening).
    pub(crate) fn is_opening(&self) -> bool {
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
        if route.has_step(self.is_marked) { self.next_step() } else { Step::Enter }
    }

    /// The position of the next step.
    pub(crate) fn position(&self) -> u32 {
        index(self.steps.len() - self.ahead.get().len())
    }

    pub(crate) fn go_to(&self, position: u32) {
        self.ahead.set(&self.steps[position as usize..]);
    }

    /// Follows the steps from `position` on, or no steps, until the result is dropped.
    pub(crate) fn aside(&self, position: Option<u32>) -> Aside<'_, 'r> {
        let ahead = self.ahead.replace(&[]);
        if let Some(position) = position {
            self.go_to(position);
        }
        Aside { run: self, ahead }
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
    pub(crate) fn apart<R>(&self, reserve: usize, build: impl FnOnce() -> R) -> R {
        self.with_room(reserve, || stack::apart(build))
    }

    /// The mark to give to [`Stop::abandon`].
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark(self.stack_built.get())
    }

    /// Drops the parts built since `mark`, because a function failed in one of them.
    #[cold]
    pub(super) fn abandon<P>(&self, mark: Mark, parts: P) {
        let mut parts = Some(parts);
        self.drop_with_room(mark, size_of::<P>(), &mut || parts = None);
    }

    /// Dropping recurses, so it gets as much stack as building took.
    fn drop_with_room(&self, mark: Mark, size: usize, drop: &mut dyn FnMut()) {
        // Siblings may each have taken a segment, but they are dropped one after another.
        match (self.stack_built.replace(mark.0) - mark.0).min(self.deepest.get()) {
            0 => drop(),
            kib => stack::with_more((kib as usize).saturating_mul(KIB), 8 * size, drop),
        }
    }

    /// Collects mapped items. It takes them all, even after a function has failed, unless it only
    /// lends them.
    #[inline]
    pub(crate) fn collect<C: FromIterator<Y>, X, Y, S: Stop>(
        &self,
        items: impl IntoIterator<Item = X>,
        mut map: impl FnMut(X) -> Result<Y, S>,
    ) -> Result<C, S> {
        let items = items.into_iter();
        if const { S::LENDS } {
            return Err(self.lend_each(items, map));
        }
        if const { !S::CAN_FAIL } {
            // This keeps the length, and lets a `Vec` reuse its buffer.
            return Ok(C::from_iter(items.map(|item| match map(item) {
                Ok(mapped) => mapped,
                Err(_) => unreachable!(),
            })));
        }
        // `C` sees no item before all are there, since it may insist on their number.
        let mark = self.mark();
        let mut built = Vec::with_capacity(items.size_hint().0);
        built.extend(items.filter_map(|item| map(item).ok()));
        self.unless_stopped(built, mark).map(C::from_iter)
    }

    /// The same for a `Vec`, which keeps its buffer if the layouts agree.
    #[inline]
    pub(crate) fn collect_vec<X, Y, S: Stop>(
        &self,
        items: Vec<X>,
        mut map: impl FnMut(X) -> Result<Y, S>,
    ) -> Result<Vec<Y>, S> {
        if const { !S::CAN_FAIL || !has_same_layout::<X, Y>() } {
            return self.collect(items, map);
        }
        let mark = self.mark();
        self.unless_stopped(Vec::from_iter(items.into_iter().filter_map(|it| map(it).ok())), mark)
    }

    /// Passes each item to `lend` until a function fails, and builds nothing.
    #[inline]
    pub(crate) fn lend_each<X, Y, S: Stop>(
        &self,
        items: impl IntoIterator<Item = X>,
        mut lend: impl FnMut(X) -> Result<Y, S>,
    ) -> S {
        for item in items {
            if lend(item).is_err() && S::CAN_FAIL && self.is_stopped() {
                break;
            }
        }
        S::raise()
    }

    #[inline]
    fn unless_stopped<P, S: Stop>(&self, parts: P, mark: Mark) -> Result<P, S> {
        if self.is_stopped() { Err(S::abandon(parts, mark, self)) } else { Ok(parts) }
    }
}
