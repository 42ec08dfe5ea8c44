//! Takes a witness between two applications of one type constructor apart, and puts it together.
//!
//! [`Rebuild`] says that two types differ only in their parameters.

use super::{Is, assume};
use crate::shape::{Params, Rebuild, Shape, arity, for_each_tuple, list};

/// A type that has the same type constructor as `K`, so that a witness between them has parts.
///
/// [`Is::split`] and [`Is::unify`] ask for it. It holds for two applications of one mappable type,
/// if their parameters have the bounds of a map.
#[diagnostic::on_unimplemented(
    message = "a witness between `{Self}` and `{K}` has no parts",
    label = "both sides must be one mappable type, at any parameters",
    note = "a variable or a parameter does not split: `join` it to a witness that says which type it is",
    note = "the parameters need the bounds of a map, such as `Clone` behind `Rc` or `Arc`"
)]
pub trait Split<K> {
    /// A witness for each mapped parameter: a bare one if there is one, and else a tuple.
    type Witnesses;
    /// Those witnesses.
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

/// An arity, which pairs that many of `Xs` and `Ys`.
pub trait Zip<Xs, Ys> {
    /// A witness for each pair.
    type Witnesses;
    /// Those witnesses.
    const WITNESSES: Self::Witnesses;
}

/// A witness for each mapped parameter of `T` and `K`, which differ in nothing else.
///
/// [`Is::from_parts`] asks for it. It holds for a bare witness if the type has one mapped
/// parameter, and else for a tuple of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not show that `{T}` is `{K}`",
    label = "one mapped parameter takes a witness, and several take a tuple of them",
    note = "both sides must be one mappable type, with the same `fixed` parameters",
    note = "the parameters need the bounds of a map, such as `Clone` behind `Rc` or `Arc`"
)]
pub trait Equates<T, K>: Copy {
    /// No other crate can name this type, so none can write an impl that makes a false witness.
    #[doc(hidden)]
    const SEAL: Seal;
}

/// The type of [`Equates::SEAL`].
pub struct Seal;

/// A bare item if there is one, and else a tuple, as a type with that many parameters takes arrows.
macro_rules! bare_or_tuple {
    ($only:ty) => { $only };
    ($($item:ty),*) => { ($($item,)*) };
}

macro_rules! witnesses {
    (@values) => { () };
    (@values $X:ident) => { assume() };
    (@values $($X:ident)*) => { ($(assume::<$X, _>(),)*) };
    ($(($_position:tt $_name:ident $X:ident $Y:ident $_H:ident))*) => {
        impl<$($X, $Y,)* Xs, Ys> Zip<list!($($X),*; Xs), list!($($Y),*; Ys)> for arity!($($X),*) {
            type Witnesses = bare_or_tuple!($(Is<$X, $Y>),*);
            const WITNESSES: Self::Witnesses = witnesses!(@values $($X)*);
        }

        // Each type is rebuilt from the other, so that either one lets Rust infer both.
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
