//! Tells a witness that cannot be true.

use super::Is;
use crate::shape::tag::{Tagged, Unequal};

/// A witness between the types `T` and `K`, whose type constructors differ.
///
/// [`Is::absurd`] asks for it. The compiler infers `Inferred`, which means nothing to a program.
#[diagnostic::on_unimplemented(
    message = "this witness is not absurd: `{T}` and `{K}` may have the same type constructor",
    label = "`absurd` needs two different type constructors, such as `()` and `Option<_>`",
    note = "a type parameter or a variable could be any type: `join` the witness to one that says which it is",
    note = "if both sides have one constructor, `split` the witness, and call `absurd` on a part that differs",
    note = "a type of your own needs `#[derive(GadtMap)]`"
)]
pub trait Absurd<T, K, Inferred> {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T, K, OfT, OfK> Absurd<T, K, (OfT, OfK)> for Is<T, K>
where
    T: Tagged<OfT, Tag: Unequal<K::Tag>>,
    K: Tagged<OfK>,
{
}
