//! What both runs ask of data whose type they do not know.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt::Debug;

use super::{Check, Rebuilder, ShallowHasher, Stopped, Value};
use crate::reflect::LazyType;
use crate::solve::Term;

/// Data that a variable can hold.
pub trait Held: Any + Debug + Send + Sync {
    /// Its Rust type.
    fn ty(&self) -> LazyType;

    /// How much stack it takes to pass it, or its open form, through a few frames.
    fn reserve(&self) -> usize;

    /// Makes the call of adm on it, if `term` fits its type constructor and it is not held whole.
    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool;

    /// A clone, as a variable holds it.
    fn to_value(&self) -> Value;

    /// Whether both are the same data, however each is packed.
    fn equals(&self, other: &dyn Held) -> bool;

    /// Hashes it in a way that does not depend on how it is packed.
    fn hash_into(&self, state: &mut ShallowHasher<'_>);

    /// Writes it to `place` with a variable at each parameter, if `place` is an `Option` of that.
    fn erase(self: Box<Self>, place: &mut dyn Any, rebuilder: &Rebuilder<'_>);

    /// The same with a clone.
    fn erase_clone(&self, place: &mut dyn Any);

    /// Takes the place of `self`, whose type it must fit.
    fn assign(&mut self, value: Value, rebuilder: &Rebuilder<'_>);

    /// Maps its parts as the plan says, where they lie. Says whether it could.
    fn update_parts(&mut self, rebuilder: &Rebuilder<'_>) -> bool;

    /// Maps its parts as the plan says, to variables.
    fn map_parts(self: Box<Self>, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped>;

    /// The same from a reference.
    fn map_parts_ref(&self, rebuilder: &Rebuilder<'_>) -> Result<Value, Stopped>;
}
