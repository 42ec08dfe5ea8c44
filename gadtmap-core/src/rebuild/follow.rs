//! Takes the plan's step on the data of one variable.

use core::any::Any;

use super::{Apply, FieldMap, Held, Manner, Run, Stopped, Value};
use crate::check::Typed;
use crate::plan::Step;
use crate::stack::reserve_for_data;

impl Run<'_> {
    /// Replaces the data by what the next step makes of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn follow(&self, value: &mut Value) -> Result<(), Stopped> {
        match self.next_step() {
            Step::Apply(function) => self.function(function).apply(value, self),
            Step::Keep => Ok(()),
            step => self.follow_inside(step, value),
        }
    }

    fn follow_inside(&self, step: Step, value: &mut Value) -> Result<(), Stopped> {
        let is_updated = matches!(step, Step::Enter)
            && value.as_boxed().is_some_and(|held| {
                !self.is_near_floor(reserve_for_data(size_of_val(held))) && held.update_parts(self)
            });
        if is_updated { Ok(()) } else { self.follow_with_room(step, value) }
    }

    #[inline(never)]
    fn follow_with_room(&self, step: Step, value: &mut Value) -> Result<(), Stopped> {
        let reserve = reserve_for_data(size_of_val(value.held()));
        self.with_room(reserve, || match step {
            Step::Jump(position) => self.aside(Some(position), || self.follow(value)),
            Step::Enter if value.held_mut().update_parts(self) => Ok(()),
            Step::Enter => {
                *value = value.take().into_box().map_or_else(Ok, |held| held.map_parts(self))?;
                Ok(())
            }
            step => self.typed(step).apply(value, self),
        })
    }

    /// What the next step makes of borrowed data.
    pub(crate) fn follow_ref(&self, held: &dyn Held) -> Result<Value, Stopped> {
        if self.is_stopped() {
            return Err(Stopped);
        }
        self.with_room(reserve_for_data(size_of_val(held)), || match self.next_step() {
            Step::Keep => Ok(held.to_value()),
            Step::Enter => held.map_parts_ref(self),
            Step::Jump(position) => self.aside(Some(position), || self.follow_ref(held)),
            step => self.typed(step).apply_ref(held, self),
        })
    }

    /// Takes the next step on data that must keep its type.
    pub(crate) fn follow_mut(&self, held: &mut dyn Held) {
        self.with_room(reserve_for_data(size_of_val(held)), || match self.next_step() {
            Step::Keep => {}
            Step::Enter => _ = held.update_parts(self),
            Step::Jump(position) => self.aside(Some(position), || self.follow_mut(held)),
            step => self.typed(step).apply_mut(held, self),
        });
    }

    #[inline]
    pub(crate) fn manner(&self) -> Manner {
        self.planned.map_or(Manner::Replace, |planned| planned.manner)
    }

    #[inline]
    fn function(&self, number: u32) -> &dyn Apply {
        self.planned().functions[number as usize]
    }

    /// The function that takes the data as it is.
    fn typed(&self, step: Step) -> &dyn Apply {
        let planned = self.planned();
        let typed = match step {
            Step::Apply(function) => return self.function(function),
            Step::Lift(lift) => Typed::Lift(lift),
            Step::Field(number) => planned.found.typed_at(number),
            _ => unreachable!("a container yields the same items by value as by reference"),
        };
        match typed {
            Typed::Lift(lift) => planned.lifts[lift as usize],
            Typed::Field(field) => {
                (field as &dyn Any).downcast_ref::<FieldMap>().expect("no other type is one")
            }
        }
    }
}
