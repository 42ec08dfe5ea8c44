//! What the check leaves for the rebuild, and how the rebuild follows it.

use smallvec::SmallVec;

use super::{Run, Stopped};
use crate::arrow::Erased;
use crate::data::Value;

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

impl<'r> Run<'r> {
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

    /// Takes the next step of the plan on the data of a variable, where no function can fail.
    #[inline]
    pub(crate) fn follow_in_place(&self, value: &mut Value) {
        match self.next_step() {
            Step::Apply(function) => _ = self.function(function).apply(value, self),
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
            Step::Apply(function) => {
                self.function(function).apply(&mut value, self).map(|()| value)
            }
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
            Step::Apply(function) => self.function(function).apply_ref(value, self),
            step => self.enter(step, || value.remap_ref(self)),
        }
    }

    #[inline]
    fn function(&self, position: u32) -> &dyn Erased {
        self.functions[position as usize].function
    }

    #[inline]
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
            if self.is_near_floor(0) { self.build_deeper(0, remap) } else { remap() }
        };
        match step {
            Step::EnterAt(start) => self.with_steps(Some(&self.plan[start as usize..]), with_room),
            _ => with_room(),
        }
    }
}
