//! The bound by which the compiler proves that a witness, such as `Is<i64, String>`, is impossible.
//!
//! Rust cannot say that two types differ. So the impl compares the tags of the two type
//! constructors, which are numbers written as types.

use super::Is;
use crate::shape::tag::{Tagged, Unequal};

/// The bound of [`Is::absurd`]: the types `T` and `K` have different type constructors.
///
/// It holds for `Is<i64, String>` and for `Is<(), Option<X>>`. It does not hold for
/// `Is<Vec<X>, Vec<Y>>`, or if either side is a type parameter or a variable.
///
/// The compiler fills in `Inferred`, and you never need to write it.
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
