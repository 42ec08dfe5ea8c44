//! The data of a variable as both passes see it: as a trait object, whose type is erased.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt::Debug;

use super::{Check, Rebuilder, ShallowHasher, Stopped, Value};
use crate::reflect::LazyType;
use crate::solve::Term;

/// Data that a variable can hold. `data/held.rs` implements this for every `Data` type.
///
/// Several methods use the *canonical form* of the data, which has the variable `A` at each
/// parameter. That of `(i64, bool)` is `(A, A)`. The same data may be held in either form.
pub trait Held: Any + Debug + Send + Sync {
    /// The Rust type of the data.
    fn ty(&self) -> LazyType;

    /// How much stack it takes to pass the data, or its canonical form, through a few frames.
    fn reserve(&self) -> usize;

    /// Leads the check into the parts of the data, with `term` as the arrow or type for the whole.
    ///
    /// Returns false if it cannot. That is so if the data has no parts, if it is of a sealed type,
    /// or if `term` has another head.
    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool;

    /// A clone of the data, packed as a variable holds it.
    fn to_value(&self) -> Value;

    /// Whether both are the same data, even if one is in its canonical form and the other is not.
    fn equals(&self, other: &dyn Held) -> bool;

    /// Hashes the data. The hash is the same whether or not the data is in its canonical form.
    fn hash_into(&self, state: &mut ShallowHasher<'_>);

    /// Converts the data to its canonical form, and writes that to `place`. It writes nothing
    /// unless `place` is an `Option` of the canonical form.
    fn canonicalise(self: Box<Self>, place: &mut dyn Any, rebuilder: &Rebuilder<'_>);

    /// Like [`canonicalise`](Self::canonicalise), but converts a clone of the data.
    fn canonicalise_clone(&self, place: &mut dyn Any);

    /// Overwrites the data with that in `value`, which must be convertible to the type of `self`.
    fn assign(&mut self, value: Value, rebuilder: &Rebuilder<'_>);

    /// Maps the parts of the data in place, as the plan says. If that is not possible, it returns
    /// false and takes no step, and the caller uses [`map_parts`](Self::map_parts) instead.
    fn update_parts(&mut self, rebuilder: &Rebuilder<'_>) -> bool;

    /// Maps the parts of the data as the plan says. The result is in its canonical form, since the
    /// new types of the parts are not known here.
    fn map_parts(self: Box<Self>, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped>;

    /// Like [`map_parts`](Self::map_parts), but borrows the data.
    fn map_parts_ref(&self, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped>;
}
