//! What both runs ask of functions whose types they do not know.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::any::TypeId;

use smallvec::SmallVec;

use super::{Check, Held, Rebuilder, Stopped, Value};
use crate::reflect::LazyType;
use crate::solve::{Term, index};

/// What makes two functions certainly equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Identity {
    /// A zero-sized type has one value.
    Type(TypeId),
    /// Only the clones of a `Share` or a `Func` have this in common.
    Address(usize),
}

/// A function of the arrow, or a map over a whole type that is known where it is written.
pub trait Function {
    /// The type of its argument.
    fn source(&self) -> LazyType;

    /// Its term in the latest run.
    fn declared(&self) -> Term {
        Term::Id
    }

    /// What it is equal to.
    fn identity(&self) -> Identity {
        Identity::Address((&raw const *self).addr())
    }

    /// The type of its argument as a term, if its types are known to be `Data`.
    fn describe_source(&self, _check: &mut Check<'_>) -> Option<Term> {
        None
    }

    /// Is shown data that it takes. A map checks the parts of it, and a reader reads it.
    fn visit<'v>(&self, _held: &'v dyn Held, _term: Term, _check: &mut Check<'v>) {}

    /// Replaces the data by its result.
    fn apply(&self, value: &mut Value, rebuilder: &Rebuilder<'_>) -> Result<(), Stopped>;

    /// Gives its result on borrowed data.
    fn apply_ref(&self, held: &dyn Held, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped> {
        let mut copy = held.to_value();
        self.apply(&mut copy, rebuilder).map(|()| copy)
    }

    /// Changes the data where it lies, and leaves its type as it is.
    fn apply_mut(&self, held: &mut dyn Held, rebuilder: &Rebuilder<'_>) {
        let mut copy = held.to_value();
        if self.apply(&mut copy, rebuilder).is_ok() {
            held.assign(copy, rebuilder);
        }
    }

    /// A handle that outlives the map, if it has one, as a `Func` does.
    #[cfg(target_has_atomic = "ptr")]
    fn keep(&self) -> Option<Kept> {
        None
    }
}

/// A function that a mapped `Func` holds on to.
#[cfg(target_has_atomic = "ptr")]
pub type Kept = Arc<dyn core::any::Any + Send + Sync>;

/// The map of a field's type over data that a variable holds whole.
pub type FieldMap = &'static (dyn Function + Sync);

/// A map that takes a variable's data as it is.
#[derive(Clone, Copy)]
pub(crate) enum TypedMap {
    /// The arrow's `lift` with this number.
    Lift(u32),
    /// It borrows nothing, so the findings can keep it.
    Field(FieldMap),
}

/// Stands for the argument of a function whose types are not known to be `Data`.
pub(super) enum NotData {}

/// Collects the functions and the `lift`s of an arrow, each from the left.
#[derive(Default)]
pub struct Functions<'f> {
    functions: SmallVec<[&'f dyn Function; 4]>,
    sources: SmallVec<[TypeId; 4]>,
    lifts: SmallVec<[&'f dyn Function; 4]>,
}

impl<'f> Functions<'f> {
    /// Adds a function, with the type of its argument if its types are `Data`. Gives its number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, function: &'f dyn Function, source: Option<TypeId>) -> u32 {
        self.functions.push(function);
        self.sources.push(source.unwrap_or(TypeId::of::<NotData>()));
        index(self.functions.len() - 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_lift(&mut self, lift: &'f dyn Function) -> u32 {
        self.lifts.push(lift);
        index(self.lifts.len() - 1)
    }

    #[inline]
    pub(crate) fn callees(&self) -> Callees<'_> {
        Callees { functions: &self.functions, sources: &self.sources, lifts: &self.lifts }
    }
}

/// [`Functions`] as a run borrows them. A `SmallVec` would not let their lifetime shrink.
pub(crate) struct Callees<'c> {
    functions: &'c [&'c dyn Function],
    /// The argument of each function, or [`NotData`]. Every variable is compared with it.
    pub(super) sources: &'c [TypeId],
    lifts: &'c [&'c dyn Function],
}

impl<'c> Callees<'c> {
    pub(crate) const NONE: &'c Self = &Self { functions: &[], sources: &[], lifts: &[] };

    #[inline]
    pub(crate) fn get(&self, function: u32) -> &'c dyn Function {
        self.functions[function as usize]
    }

    #[inline]
    pub(super) fn typed_map(&self, typed_map: TypedMap) -> &'c dyn Function {
        match typed_map {
            TypedMap::Lift(number) => self.lifts[number as usize],
            TypedMap::Field(function) => function,
        }
    }
}
