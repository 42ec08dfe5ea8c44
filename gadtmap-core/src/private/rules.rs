//! The rules about shapes that only the trait system can check. Each trait carries its message.

use super::probe::No;
use crate::data::{Data, Variable};

/// Compiles if `probe` found no `Drop` impl.
#[inline]
pub fn without_drop(_probe: impl WithoutDrop) {}

/// The answer for a type with no `Drop` impl.
#[diagnostic::on_unimplemented(
    message = "a type with `Drop` cannot be mapped",
    label = "a map takes the value apart, which `Drop` forbids",
    note = "if it keeps a deep value from overflowing the stack, remove it, and recurse through `gadtmap::DeepBox`: `DeepBox<Self>` for `Box<Self>`, or `Arc<DeepBox<Self>>` for `Arc<Self>`",
    note = "if it has another purpose, move it to a field whose type mentions no mapped parameter, or to a wrapper around this type"
)]
pub trait WithoutDrop {}

#[diagnostic::do_not_recommend]
impl WithoutDrop for No {}

/// Compiles if `probe` found no proper GADT.
pub fn not_proper(_probe: impl NotProper) {}

/// The answer for a type that may stand in an index.
#[diagnostic::on_unimplemented(
    message = "an index cannot mention a proper GADT",
    label = "this type has a restricted constructor",
    note = "an arrow over an index must be total: use a variable here, or a type with no restricted constructor"
)]
pub trait NotProper {}

#[diagnostic::do_not_recommend]
impl NotProper for No {}

/// Compiles if `probe` found a type that a variable need not hold whole.
pub fn in_parts(_probe: impl HeldInParts) {}

/// The answer for a type that may mention a variable.
#[diagnostic::on_unimplemented(
    message = "this type cannot mention a variable",
    label = "it has a `TypeEq`, or bounds beyond `Data`, so a variable could only hold it whole",
    note = "use `gadtmap::Is` in it, and in place of a bound keep the trait's methods in a `#[gadt(default)]` field"
)]
pub trait HeldInParts {}

#[diagnostic::do_not_recommend]
impl HeldInParts for No {}

/// Compiles if `probe` found that a field with a macro changes only as its other tokens show.
#[inline]
pub fn hides_no_parameter(_probe: impl HidesNoParameter) {}

/// The answer for such a field.
#[diagnostic::on_unimplemented(
    message = "a macro in this field's type hides a mapped parameter",
    label = "the derive cannot see what a macro expands to",
    note = "write the type out, or put the whole declaration inside the macro"
)]
pub trait HidesNoParameter {}

#[diagnostic::do_not_recommend]
impl HidesNoParameter for No {}

/// Compiles if the parameter `T` is `Data`.
pub fn holds_data<T: HoldsData>() {}

/// A parameter whose values can be held by variables.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is tied to a variable, so it must be `Data`",
    label = "variables hold the values of this parameter",
    note = "declare it as `{Self}: gadtmap::Data`"
)]
pub trait HoldsData {}

#[diagnostic::do_not_recommend]
impl<T: Data> HoldsData for T {}

/// The handler of `V`, if it is a variable.
///
/// The return type resolves only if it is, which silences whatever would follow.
#[inline(always)]
pub fn variable<V: Variable>() -> V::Var {
    V::VAR
}

/// Fails to compile in a const, with `message`, if `is_broken`.
#[track_caller]
pub const fn deny(is_broken: bool, message: &str) {
    assert!(!is_broken, "{}", message);
}
