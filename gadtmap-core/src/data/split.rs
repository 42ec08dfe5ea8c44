//! The bounds that take a witness apart and put it together again.
//!
//! An `Is<Vec<X>, Vec<Y>>` splits into an `Is<X, Y>`, and can be built from one. The impls use
//! [`Rebuild`] to state that the two types differ only in their parameters.

use super::{Is, assume};
use crate::shape::{Params, Rebuild, Shape, arity, for_each_tuple, list};

/// The bound of [`Is::split`] and [`Is::unify`]: `Self` and `K` have the same type constructor.
///
/// For example, `Vec<X>` implements `Split<Vec<Y>>`. Both sides must be the same mappable type, and
/// their parameters must meet the bounds that a map needs, such as `Clone` behind an `Rc`.
#[diagnostic::on_unimplemented(
    message = "a witness between `{Self}` and `{K}` has no parts",
    label = "both sides must be one mappable type, at any parameters",
    note = "a variable or a parameter does not split: `join` it to a witness that says which type it is",
    note = "the parameters need the bounds of a map, such as `Clone` behind `Rc` or `Arc`"
)]
pub trait Split<K> {
    /// One witness for each mapped parameter: `Is<X, Y>` for one parameter, and a tuple for
    /// several.
    type Witnesses;
    /// The value that `split` returns.
    #[doc(hidden)]
    const WITNESSES: Self::Witnesses;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T, K: Shape> Split<K> for T
where
    T: Rebuild<K::Params, Remapped = K>,
    T::Arity: Zip<T::Params, K::Params>,
{
    type Witnesses = <T::Arity as Zip<T::Params, K::Params>>::Witnesses;
    const WITNESSES: Self::Witnesses = T::Arity::WITNESSES;
}

/// Pairs up the first types of the type-level lists `Xs` and `Ys`, with a witness for each pair.
///
/// `Self` is an arity: a list with one `()` for each pair. It leaves out the fixed indices, which
/// come last in `Xs` and `Ys`.
pub trait Zip<Xs, Ys> {
    /// One witness for each pair: a bare witness for one pair, and otherwise a tuple.
    type Witnesses;
    /// The value of those witnesses.
    const WITNESSES: Self::Witnesses;
}

/// The bound of [`Is::from_parts`]: `Self` has the witnesses which prove that `T` is `K`.
///
/// For example, `Is<X, Y>` implements `Equates<Vec<X>, Vec<Y>>`. `T` and `K` must be the same
/// mappable type, and may differ only in their mapped parameters. `Self` is one witness if there is
/// one such parameter, and a tuple of witnesses if there are several.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not show that `{T}` is `{K}`",
    label = "one mapped parameter takes a witness, and several take a tuple of them",
    note = "both sides must be one mappable type, with the same `fixed` parameters",
    note = "the parameters need the bounds of a map, such as `Clone` behind `Rc` or `Arc`"
)]
pub trait Equates<T, K>: Copy {
    /// Makes this a sealed trait. No other crate can name the type [`Seal`], so none can write an
    /// impl that would make a false witness.
    #[doc(hidden)]
    const SEAL: Seal;
}

/// The type of [`Equates::SEAL`].
pub struct Seal;

/// Writes a single type as it is, and any other number of types as a tuple. Arrows follow the same
/// convention.
macro_rules! bare_or_tuple {
    ($only:ty) => { $only };
    ($($item:ty),*) => { ($($item,)*) };
}

/// Implements [`Zip`] and [`Equates`] for one number of mapped parameters.
macro_rules! witnesses {
    (@values) => { () };
    (@values $X:ident) => { assume() };
    (@values $($X:ident)*) => { ($(assume::<$X, _>(),)*) };
    ($(($_position:tt $_name:ident $X:ident $Y:ident $_H:ident))*) => {
        impl<$($X, $Y,)* Xs, Ys> Zip<list!($($X),*; Xs), list!($($Y),*; Ys)> for arity!($($X),*) {
            type Witnesses = bare_or_tuple!($(Is<$X, $Y>),*);
            const WITNESSES: Self::Witnesses = witnesses!(@values $($X)*);
        }

        // The bounds derive `K` from `T` and also `T` from `K`, so that rustc can infer either type
        // from the other.
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<$($X, $Y,)* Fixed: Params, T, K> Equates<T, K> for bare_or_tuple!($(Is<$X, $Y>),*)
        where
            T: Shape<Arity = arity!($($X),*), Params = list!($($X),*; Fixed)>,
            T: Rebuild<list!($($Y),*; Fixed), Remapped = K>,
            K: Shape<Params = list!($($Y),*; Fixed)>,
            K: Rebuild<list!($($X),*; Fixed), Remapped = T>,
        {
            const SEAL: Seal = Seal;
        }
    };
}

witnesses!();
for_each_tuple!(witnesses);
