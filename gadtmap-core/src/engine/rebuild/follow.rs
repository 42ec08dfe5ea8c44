//! Takes the next step of the plan on the data of one variable.
//!
//! There is one entry point for each kind of access: [`Rebuilder::follow`] replaces the data,
//! [`Rebuilder::follow_ref`] borrows it, and [`Rebuilder::follow_mut`] changes it in place.

use super::{Rebuilder, Stopped};
use crate::engine::{Function, Held, Value};
use crate::plan::Step;
use crate::stack::reserve_for_data;

impl Rebuilder<'_> {
    /// Takes the next step, and replaces the data in `value` by the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn follow(&self, value: &mut Value) -> Result<(), Stopped> {
        match self.next_step() {
            Step::Apply(function) => self.callees.get(function).apply(value, self),
            Step::Keep => Ok(()),
            step => self.follow_inside(step, value),
        }
    }

    /// Takes any step other than `Apply` and `Keep`. Those steps may recurse, so this watches the
    /// stack.
    fn follow_inside(&self, step: Step, value: &mut Value) -> Result<(), Stopped> {
        // Only `replace` canonicalises the data, and it asks separately how much stack that takes.
        // Here the size of the data is enough, and reading it needs no virtual call.
        let reserve = value.as_boxed().map_or(0, |held| reserve_for_data(size_of_val(held)));
        if self.is_near_floor(reserve) {
            return self.follow_deeper(step, value, reserve);
        }
        self.follow_here(step, value)
    }

    #[cold]
    #[inline(never)]
    fn follow_deeper(&self, step: Step, value: &mut Value, reserve: usize) -> Result<(), Stopped> {
        self.with_room(reserve, || self.follow_here(step, value))
    }

    /// Takes `step` on the current stack segment. The data is changed in place if possible, since
    /// moving it out and back takes far longer.
    #[inline(always)]
    fn follow_here(&self, step: Step, value: &mut Value) -> Result<(), Stopped> {
        let is_updated = matches!(step, Step::Enter)
            && value.as_boxed().is_none_or(|held| held.update_parts(self));
        if is_updated { Ok(()) } else { self.replace(step, value) }
    }

    /// Takes `step` when the data cannot simply be entered and changed in place.
    #[inline(never)]
    fn replace(&self, step: Step, value: &mut Value) -> Result<(), Stopped> {
        match step {
            Step::Jump(position) => self.follow_from(position, value),
            Step::Enter => {
                *value = match value.take().into_box() {
                    Ok(held) => self.with_room(held.reserve(), || held.map_parts(self))?,
                    Err(scalar) => scalar,
                };
                Ok(())
            }
            step => self.function(step).apply(value, self),
        }
    }

    /// Takes the step at `position`, and then returns to the current place in the plan.
    #[cold]
    fn follow_from(&self, position: u32, value: &mut Value) -> Result<(), Stopped> {
        let _back = self.detour(Some(position));
        self.follow(value)
    }

    /// Takes the next step on borrowed data, and returns the result as a new value.
    pub(crate) fn follow_ref(&self, held: &dyn Held) -> Result<Value, Stopped> {
        if self.is_stopped() {
            return Err(Stopped);
        }
        self.with_room(held.reserve(), || match self.next_step() {
            Step::Keep => Ok(held.to_value()),
            Step::Enter => held.map_parts_ref(self),
            Step::Jump(position) => {
                let _back = self.detour(Some(position));
                self.follow_ref(held)
            }
            step => self.function(step).apply_ref(held, self),
        })
    }

    /// Takes the next step in place, on data that must keep its Rust type.
    pub(crate) fn follow_mut(&self, held: &mut dyn Held) {
        self.with_room(held.reserve(), || match self.next_step() {
            Step::Keep => {}
            Step::Enter => _ = held.update_parts(self),
            Step::Jump(position) => {
                let _back = self.detour(Some(position));
                self.follow_mut(held)
            }
            step => self.function(step).apply_mut(held, self),
        });
    }

    /// The function that an `Apply` or a `TypedMap` step names.
    fn function(&self, step: Step) -> &dyn Function {
        match step {
            Step::Apply(function) => self.callees.get(function),
            Step::TypedMap(number) => {
                self.callees.typed_map(self.found().borrow().typed_map_at(number))
            }
            _ => unreachable!("a container yields the same items by value as by reference"),
        }
    }
}
