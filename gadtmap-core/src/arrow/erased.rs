//! An arrow's functions with their types forgotten, for the data that variables hold.

use core::any::TypeId;

use crate::data::Value;
use crate::rebuild::{Run, Stopped};
use crate::shape::Head;

/// The functions of an arrow, from the left.
pub(crate) type Functions<'f> = [Callee<'f>];

/// One of an arrow's functions.
#[derive(Clone, Copy)]
pub struct Callee<'f> {
    pub(crate) function: &'f dyn Erased,
    /// Whether a value is of its argument's type, if its types are known to be `Data`. The check
    /// asks this of every variable, so it is kept out of the vtable.
    pub(crate) accepts: Option<fn(&Value) -> bool>,
}

/// What makes two functions certainly equal.
#[derive(PartialEq)]
pub(crate) enum Identity {
    /// A zero-sized type has one value.
    Type(TypeId),
    /// Only the clones of a `Share` have their cell in common.
    Cell(usize),
}

/// A function, as the code that handles variables sees it.
pub(crate) trait Erased {
    /// What it is equal to.
    fn identity(&self) -> Identity;

    /// The name of its argument's type.
    fn source_name(&self) -> &'static str;

    /// Whether its argument could be of this closed type.
    fn could_take(&self, closed: TypeId) -> bool;

    /// Whether its argument could be built by `head`.
    fn could_split(&self, head: &Head) -> bool;

    /// Replaces a value that it accepts by its result.
    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped>;

    /// Gives its result on a value that it accepts.
    fn apply_ref(&self, value: &Value, run: &Run<'_>) -> Result<Value, Stopped>;
}
