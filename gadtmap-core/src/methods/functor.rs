//! The total map.

use super::{GadtMap, map::map};
use crate::arrow::Arrows;
use crate::rebuild::{ByRef, Fallible, Input, Mode, Plain};
use crate::shape::Total;

/// A type with one mapped parameter, over which every function maps. Derive it beside [`GadtMap`].
///
/// The derive compiles only if no constructor in reach is restricted, which makes the type an ADT
/// or a nested type. A type with several parameters gets the same four methods as inherent ones,
/// which take a tuple of arrows.
///
/// ```
/// use gadtmap::{Functor, GadtMap};
///
/// #[derive(Debug, PartialEq, GadtMap, Functor)]
/// struct Tree<T>(T, Vec<Self>);
///
/// let tree = Tree("1", vec![Tree("23", vec![])]);
/// assert_eq!(tree.fmap_ref(|text| text.len()), Tree(1, vec![Tree(2, vec![])]));
/// assert_eq!(tree.try_fmap(str::parse), Ok(Tree(1, vec![Tree(23, vec![])])));
/// ```
///
/// # Panics
///
/// Each method panics, before any function runs, on an ill-typed value. Only a type with
/// variables has such values, and [`try_map`](GadtMap::try_map) gives them back instead.
pub trait Functor: GadtMap + Total {
    /// The mapped parameter.
    type Item;

    /// Maps `function` over the value, in field order.
    #[inline]
    fn fmap<U, F>(self, function: F) -> F::Mapped
    where
        F: FnMut(Self::Item) -> U + Arrows<Self>,
    {
        fmap::<Self, F, Plain>(self, function)
    }

    /// Maps a function that can fail.
    ///
    /// # Errors
    ///
    /// The function's first error. It is not called again after that.
    #[inline]
    fn try_fmap<U, E, F>(self, function: F) -> Result<F::Mapped, E>
    where
        F: FnMut(Self::Item) -> Result<U, E> + Arrows<Self, Fallible<E>>,
    {
        try_fmap::<Self, F, Fallible<E>>(self, function)
    }

    /// [`fmap`](Self::fmap) that leaves the value in place. It clones only what is not mapped.
    #[inline]
    fn fmap_ref<U, F>(&self, function: F) -> F::Mapped
    where
        F: FnMut(&Self::Item) -> U + Arrows<Self, Plain<ByRef>>,
    {
        fmap::<Self, F, Plain<ByRef>>(self, function)
    }

    /// [`try_fmap`](Self::try_fmap) that leaves the value in place.
    ///
    /// # Errors
    ///
    /// The function's first error. It is not called again after that.
    #[inline]
    fn try_fmap_ref<U, E, F>(&self, function: F) -> Result<F::Mapped, E>
    where
        F: FnMut(&Self::Item) -> Result<U, E> + Arrows<Self, Fallible<E, ByRef>>,
    {
        try_fmap::<Self, F, Fallible<E, ByRef>>(self, function)
    }
}

/// The body of every `fmap` and `fmap_ref`.
#[inline]
pub fn fmap<'a, X: 'a, F, M>(input: Input<'a, M, X>, arrow: F) -> F::Mapped
where
    M: Mode<Error = core::convert::Infallible>,
    F: Arrows<X, M>,
{
    let Ok(mapped) = try_fmap::<X, F, M>(input, arrow);
    mapped
}

/// The body of every `try_fmap` and `try_fmap_ref`.
#[inline]
pub fn try_fmap<'a, X: 'a, F, M: Mode>(
    input: Input<'a, M, X>,
    arrow: F,
) -> Result<F::Mapped, M::Error>
where
    F: Arrows<X, M>,
{
    map::<X, F, M>(input, arrow).unwrap_or_else(|(_, refusal)| panic!("{refusal}"))
}
