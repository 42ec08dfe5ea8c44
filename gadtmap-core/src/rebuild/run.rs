//! The state of one rebuild.

use core::cell::Cell;

use smallvec::SmallVec;

use super::{Stop, Stopped};
use crate::arrow::Functions;
use crate::data::Value;
use crate::stack::{self, Floor};

/// What happens to the data that one variable holds.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Keep,
    /// It goes through this function of the arrow.
    Apply(u32),
    /// Its parts are mapped, by the steps that follow.
    Enter,
    /// Its parts are mapped, by the steps from this position on. The check came back to it later.
    EnterAt(u32),
}

/// One step for each variable in the value, in field order.
pub(crate) type Plan = SmallVec<[Step; 16]>;

/// The state of one rebuild.
pub struct Run<'r> {
    floor: Floor,
    /// The steps still to take, or `None` in a part that the check skipped.
    ahead: Cell<Option<&'r [Step]>>,
    plan: &'r [Step],
    functions: &'r Functions<'r>,
    is_stopped: Cell<bool>,
    /// How many stack segments it took to build the parts that are finished.
    segments_built: Cell<usize>,
}

/// The state of a rebuild before it mapped some parts.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'r> Run<'r> {
    #[inline]
    pub(crate) fn new(plan: &'r [Step], functions: &'r Functions<'r>) -> Self {
        Self {
            floor: Floor::new(),
            ahead: Cell::new(Some(plan)),
            plan,
            functions,
            is_stopped: Cell::new(false),
            segments_built: Cell::new(0),
        }
    }

    /// A run with no functions, which only changes a value's representation.
    #[inline(always)]
    pub(crate) fn converting() -> Self {
        Self::new(&[], &[])
    }

    #[inline(always)]
    pub(crate) fn is_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    pub(crate) fn stop(&self) {
        self.is_stopped.set(true);
    }

    #[inline(always)]
    pub(crate) fn is_near_floor(&self, node_size: usize) -> bool {
        self.floor.is_near(node_size)
    }

    /// Runs `work` once there is room on the stack.
    #[cold]
    #[inline(never)]
    pub(crate) fn deeper(&self, node_size: usize, work: impl FnOnce()) {
        self.floor.make_room(node_size, work);
    }

    /// Builds a part once there is room, and notes if dropping it would need a segment too.
    #[cold]
    #[inline(never)]
    pub(crate) fn build_deeper<Y, S>(
        &self,
        node_size: usize,
        build: impl FnOnce() -> Result<Y, S>,
    ) -> Result<Y, S> {
        let (built, took_segment) = self.floor.make_room(node_size, build);
        self.segments_built
            .update(|count| count + usize::from(took_segment && built.is_ok()));
        built
    }

    /// Builds a part that the check skipped, and for which the plan has no steps.
    pub(crate) fn unplanned<R>(&self, build: impl FnOnce() -> R) -> R {
        self.with_steps(None, build)
    }

    fn with_steps<R>(&self, steps: Option<&'r [Step]>, build: impl FnOnce() -> R) -> R {
        let ahead = self.ahead.replace(steps);
        let built = build();
        self.ahead.set(ahead);
        built
    }

    /// The mark to give to [`abandon`](Self::abandon).
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark(self.segments_built.get())
    }

    /// Drops the parts built since `mark`, because a function failed in one of them.
    ///
    /// Dropping recurses, so it gets as much stack as building them took.
    #[cold]
    pub fn abandon<S: Stop, P>(&self, mark: Mark, parts: P) -> S {
        let segments = self.segments_built.replace(mark.0) - mark.0;
        if segments > 0 {
            let mut parts = Some(parts);
            stack::grow(segments + 1, size_of::<P>(), &mut || parts = None);
        }
        S::raise()
    }

    /// Collects mapped items. It takes them all, even after a function has failed.
    #[inline]
    pub(crate) fn collect<C: FromIterator<Y>, Y, S: Stop>(
        &self,
        items: impl Iterator<Item = Result<Y, S>>,
    ) -> Result<C, S> {
        if !S::IS_POSSIBLE {
            // Unlike `filter_map`, this keeps the length, and lets a `Vec` reuse its buffer.
            return Ok(items
                .map(|item| item.unwrap_or_else(|_| unreachable!()))
                .collect());
        }
        let mark = self.mark();
        let mut is_whole = true;
        let built = items.filter_map(|item| item.inspect_err(|_| is_whole = false).ok());
        let built = built.collect();
        if is_whole {
            Ok(built)
        } else {
            Err(self.abandon(mark, built))
        }
    }

    /// Takes the next step of the plan on the data of a variable, where no function can fail.
    #[inline(always)]
    pub(crate) fn follow_in_place(&self, value: &mut Value) {
        match self.next_step() {
            Step::Apply(function) => {
                _ = self.functions[function as usize]
                    .function
                    .apply(value, self)
            }
            Step::Enter if !self.is_near_floor(0) => value.update(self),
            step => self.update_with_care(step, value),
        }
    }

    #[inline(never)]
    fn update_with_care(&self, step: Step, value: &mut Value) {
        if let Step::Keep = step {
            return;
        }
        _ = self.enter(step, || {
            value.update(self);
            Ok(())
        });
    }

    /// Takes the next step of the plan on the data of a variable.
    pub(crate) fn follow(&self, mut value: Value) -> Result<Value, Stopped> {
        match self.next_step() {
            Step::Keep => Ok(value),
            Step::Apply(function) => self.functions[function as usize]
                .function
                .apply(&mut value, self)
                .map(|()| value),
            step => self.enter(step, || value.remap(self)),
        }
    }

    /// [`follow`](Self::follow), from a reference.
    pub(crate) fn follow_ref(&self, value: &Value) -> Result<Value, Stopped> {
        if self.is_stopped() {
            return Err(Stopped);
        }
        match self.next_step() {
            Step::Keep => Ok(value.clone()),
            Step::Apply(function) => self.functions[function as usize]
                .function
                .apply_ref(value, self),
            step => self.enter(step, || value.remap_ref(self)),
        }
    }

    #[inline(always)]
    fn next_step(&self) -> Step {
        let Some(ahead) = self.ahead.get() else {
            return Step::Keep;
        };
        let (&step, rest) = ahead
            .split_first()
            .expect("a container yields the same items by value as by reference");
        self.ahead.set(Some(rest));
        step
    }

    /// Runs `remap` on enough stack, with the steps that `step` leads to.
    fn enter<Y>(
        &self,
        step: Step,
        remap: impl FnOnce() -> Result<Y, Stopped>,
    ) -> Result<Y, Stopped> {
        let with_room = || {
            if self.is_near_floor(0) {
                self.build_deeper(0, remap)
            } else {
                remap()
            }
        };
        match step {
            Step::EnterAt(start) => self.with_steps(Some(&self.plan[start as usize..]), with_room),
            _ => with_room(),
        }
    }
}
