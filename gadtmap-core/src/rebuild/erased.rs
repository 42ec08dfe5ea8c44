//! What the rebuild asks of data and of functions whose types it does not know.

use alloc::boxed::Box;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::any::{Any, TypeId};
use core::hash::Hasher;

use smallvec::SmallVec;

use super::{Manner, Planned, Run, Stopped, Value};
use crate::check::{Callees, Check, Datum, FieldFunction, Findings, Function, Table};
use crate::head::LazyType;
use crate::solve::{Term, index};

/// Data that a variable can hold.
pub trait Held: Datum + Send + Sync {
    /// A clone, as a variable holds it.
    fn to_value(&self) -> Value;

    /// Whether both are the same data, however each is packed.
    fn equals(&self, other: &dyn Held) -> bool;

    /// Hashes it in a way that does not depend on how it is packed.
    fn hash_into(&self, state: &mut dyn Hasher);

    /// Writes it to `place` with a variable at each parameter, if `place` is an `Option` of that.
    fn open(self: Box<Self>, place: &mut dyn Any, run: &Run<'_>);

    /// The same with a clone.
    fn open_clone(&self, place: &mut dyn Any);

    /// Takes the place of `self`, whose type it must fit.
    fn assign(&mut self, value: Value, run: &Run<'_>);

    /// Maps its parts as the plan says, where they lie. Says whether it could.
    fn update_parts(&mut self, run: &Run<'_>) -> bool;

    /// Maps its parts as the plan says, to variables.
    fn map_parts(self: Box<Self>, run: &Run<'_>) -> Result<Value, Stopped>;

    /// The same from a reference.
    fn map_parts_ref(&self, run: &Run<'_>) -> Result<Value, Stopped>;
}

/// A function, for the data that the check has found it to take.
pub trait Apply: Function {
    /// Replaces the data by its result.
    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped>;

    /// Gives its result on borrowed data.
    fn apply_ref(&self, held: &dyn Held, run: &Run<'_>) -> Result<Value, Stopped> {
        let mut copy = held.to_value();
        self.apply(&mut copy, run).map(|()| copy)
    }

    /// Changes the data where it lies, and leaves its type as it is.
    fn apply_mut(&self, held: &mut dyn Held, run: &Run<'_>) {
        let mut copy = held.to_value();
        if self.apply(&mut copy, run).is_ok() {
            held.assign(copy, run);
        }
    }

    /// A handle that outlives the map, if it [can be kept](Function::can_be_kept).
    #[cfg(target_has_atomic = "ptr")]
    fn keep(&self) -> Option<Kept> {
        None
    }
}

/// A function that a mapped `Func` holds on to.
#[cfg(target_has_atomic = "ptr")]
pub type Kept = Arc<dyn Any + Send + Sync>;

/// The map of a field's type over data that a variable holds whole.
pub struct FieldMap {
    pub(crate) source: LazyType,
    pub(crate) visit: for<'v> fn(&'v dyn Datum, Term, &mut Check<'v>),
    pub(crate) apply: fn(&mut Value, &Run<'_>) -> Result<(), Stopped>,
    pub(crate) apply_ref: fn(&dyn Held, &Run<'_>) -> Result<Value, Stopped>,
}

impl Function for FieldMap {
    fn source(&self) -> LazyType {
        self.source
    }

    fn visit<'v>(&self, datum: &'v dyn Datum, term: Term, check: &mut Check<'v>) {
        (self.visit)(datum, term, check);
    }
}

impl FieldFunction for FieldMap {}

impl Apply for FieldMap {
    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped> {
        (self.apply)(value, run)
    }

    fn apply_ref(&self, held: &dyn Held, run: &Run<'_>) -> Result<Value, Stopped> {
        (self.apply_ref)(held, run)
    }
}

/// The functions and the `lift`s of an arrow, each from the left.
#[derive(Default)]
pub struct Functions<'f> {
    pub(crate) functions: SmallVec<[&'f dyn Apply; 4]>,
    sources: SmallVec<[Option<TypeId>; 4]>,
    lifts: SmallVec<[&'f dyn Apply; 4]>,
}

impl<'f> Functions<'f> {
    /// Adds a function, with the type of its argument if its types are `Data`. Gives its number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, function: &'f dyn Apply, source: Option<TypeId>) -> u32 {
        self.functions.push(function);
        self.sources.push(source);
        index(self.functions.len() - 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_lift(&mut self, lift: &'f dyn Apply) -> u32 {
        self.lifts.push(lift);
        index(self.lifts.len() - 1)
    }

    #[inline]
    pub(crate) fn callees(&self) -> Callees<'_> {
        Callees { sources: &self.sources, table: Some(self) }
    }

    #[inline]
    pub(crate) fn planned<'r>(&'r self, found: &'r Findings, manner: Manner) -> Planned<'r> {
        Planned {
            found,
            functions: &self.functions,
            lifts: &self.lifts,
            callees: self.callees(),
            manner,
        }
    }
}

impl Table for Functions<'_> {
    fn function(&self, number: u32) -> &dyn Function {
        self.functions[number as usize]
    }

    fn lift(&self, number: u32) -> &dyn Function {
        self.lifts[number as usize]
    }
}
