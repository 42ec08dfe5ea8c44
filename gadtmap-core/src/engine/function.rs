//! The arrow's functions as both passes see them: as numbered trait objects, whose types are
//! erased.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::any::TypeId;

use smallvec::SmallVec;

use super::{Check, Held, Rebuilder, Stopped, Value};
use crate::reflect::LazyType;
use crate::solve::{Term, narrow};

/// A key by which two functions are known to be the same.
///
/// An index such as `(A, A)` needs the same function in two places. Functions cannot be compared,
/// so they count as the same only if their identities are equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FunctionIdentity {
    /// The type of a zero-sized function, such as `str::len`. That type has only one value.
    Type(TypeId),
    /// The address of any other function. Two functions have the same address only if they are
    /// clones of one `Share` or one `Func`.
    Address(usize),
}

/// A function that can be applied to the data of a variable, with its types erased.
///
/// It is either a function of the arrow or a typed map. A typed map maps a whole type, such as a
/// `Key<T>` to a `Key<U>`, and was made in a place where both Rust types were known.
pub trait Function {
    /// The type of the function's argument.
    fn source(&self) -> LazyType;

    /// The term that stood for this function in the most recent check.
    fn declared(&self) -> Term {
        Term::Id
    }

    /// The key by which this function is known to be the same as another.
    fn identity(&self) -> FunctionIdentity {
        FunctionIdentity::Address((&raw const *self).addr())
    }

    /// The type of the function's argument as a term. It is `None` unless the function's types are
    /// known to be `Data`.
    fn describe_source(&self, _check: &mut Check<'_>) -> Option<Term> {
        None
    }

    /// Called by the check on data that this function takes. A typed map leads the check into the
    /// parts of the data. In a method that reads, such as `for_each_ref`, a function of the arrow
    /// is called on the data.
    fn visit<'v>(&self, _held: &'v dyn Held, _term: Term, _check: &mut Check<'v>) {}

    /// Replaces the data in `value` by the function's result on it.
    fn apply(&self, value: &mut Value, rebuilder: &Rebuilder<'_>) -> Result<(), Stopped>;

    /// Returns the function's result on borrowed data.
    fn apply_ref(&self, held: &dyn Held, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped> {
        let mut copy = held.to_value();
        self.apply(&mut copy, rebuilder).map(|()| copy)
    }

    /// Changes the data in place, and leaves its Rust type as it is.
    fn apply_mut(&self, held: &mut dyn Held, rebuilder: &Rebuilder<'_>) {
        let mut copy = held.to_value();
        if self.apply(&mut copy, rebuilder).is_ok() {
            held.assign(copy, rebuilder);
        }
    }

    /// A handle to this function that can outlive the call of the map. A `Func` has one, and a
    /// plain closure does not.
    #[cfg(target_has_atomic = "ptr")]
    fn owned_handle(&self) -> Option<OwnedHandle> {
        None
    }
}

/// A type-erased handle to a function of the arrow. A mapped `Func` keeps it, to apply it to the
/// results of later calls.
#[cfg(target_has_atomic = "ptr")]
pub type OwnedHandle = Arc<dyn core::any::Any + Send + Sync>;

/// The typed map that a field offers for a sealed type that it names. For a field `Seq<Key<T>>`, it
/// maps the `Key<T>` that a variable holds to a `Key<U>`.
pub type FieldMap = &'static (dyn Function + Sync);

/// A map that knows both Rust types of a variable's data, and so need not canonicalise the data
/// first.
#[derive(Clone, Copy)]
pub(crate) enum TypedMap {
    /// The `lift` that has this number in the arrow. It is borrowed from the arrow, so the findings
    /// keep only its number.
    Lift(u32),
    /// The map that a field has offered. It is `'static`, so the findings can keep the map itself.
    Field(FieldMap),
}

/// Stands in for the argument type of a function whose types are not known to be `Data`. No data
/// has this type, so comparing a `TypeId` with it always fails.
pub(super) enum NotData {}

/// Collects the functions and the `lift`s of an arrow before the check starts. Each of the two
/// lists is numbered from the left of the arrow, starting at 0.
#[derive(Default)]
pub struct Functions<'f> {
    functions: SmallVec<[&'f dyn Function; 4]>,
    sources: SmallVec<[TypeId; 4]>,
    lifts: SmallVec<[&'f dyn Function; 4]>,
}

impl<'f> Functions<'f> {
    /// Adds a function, and returns its number. `source` is the type of its argument, or `None` if
    /// its types are not known to be `Data`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, function: &'f dyn Function, source: Option<TypeId>) -> u32 {
        self.functions.push(function);
        self.sources.push(source.unwrap_or(TypeId::of::<NotData>()));
        narrow(self.functions.len() - 1)
    }

    /// Adds a `lift`, and returns its number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_lift(&mut self, lift: &'f dyn Function) -> u32 {
        self.lifts.push(lift);
        narrow(self.lifts.len() - 1)
    }

    #[inline]
    pub(crate) fn callees(&self) -> Callees<'_> {
        Callees { functions: &self.functions, sources: &self.sources, lifts: &self.lifts }
    }
}

/// A borrowed view of [`Functions`], in which both passes look up a function by its number.
///
/// It holds slices because a `SmallVec` is invariant, and would not let the lifetime of the
/// functions be shortened.
pub(crate) struct Callees<'c> {
    functions: &'c [&'c dyn Function],
    /// The argument type of each function, or [`NotData`]. The check compares a variable's data
    /// with this, which takes no virtual call.
    pub(super) sources: &'c [TypeId],
    lifts: &'c [&'c dyn Function],
}

impl<'c> Callees<'c> {
    /// No functions, for a pass that has no arrow.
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
