//! The methods that borrow, for a total type with several parameters.

use super::GadtMap;
use super::borrow::Borrows;
use super::total;
use crate::arrow::{Arrows, ByMut, Fallible, OneArrowEach, OnlyTotal, Plain, Reading};
use crate::shape::Total;

/// What [`Functor`](crate::Functor) has beyond its four maps, for a type with several mapped
/// parameters. `derive(Functor)` implements it.
///
/// ```
/// use gadtmap::{Functor, GadtMap, Id, MultiFunctor};
///
/// #[derive(Debug, PartialEq, GadtMap, Functor)]
/// struct Use<Name, Span>(Name, Span);
///
/// let mut node = Use('x', 4);
/// node.fmap_mut((Id, |span: &mut i32| *span += 1));
/// assert_eq!(node.each_ref(), Use(&'x', &5));
/// ```
pub trait MultiFunctor: GadtMap + Total {
    /// The same shape over references to the items. It clones what is not mapped.
    #[inline]
    #[must_use]
    fn each_ref<'a>(&'a self) -> Self::Borrowed
    where
        Self: Borrows<'a>,
    {
        self.borrow_items()
    }

    /// Changes each item where it lies. `arrows` has one for each parameter, made of `FnMut(&mut
    /// X)`.
    #[inline]
    fn fmap_mut<F>(&mut self, arrows: F)
    where
        F: OneArrowEach<Self, Self::Arity> + Arrows<Self, Plain<ByMut, OnlyTotal>>,
    {
        total::fmap_mut::<Self, F, Plain<ByMut, OnlyTotal>>(self, arrows);
    }

    /// Shows each item to its function. `arrows` has one for each parameter, made of `FnMut(&X)`.
    #[inline]
    fn for_each_ref<F>(&self, arrows: F)
    where
        F: OneArrowEach<Self, Self::Arity> + Arrows<Self, Plain<Reading, OnlyTotal>>,
    {
        total::for_each_ref::<Self, F, Plain<Reading, OnlyTotal>>(self, arrows);
    }

    /// The same with functions that return `Result<(), E>`.
    ///
    /// # Errors
    ///
    /// The first error of a function. Nothing after that item is visited.
    #[inline]
    fn try_for_each_ref<E, F>(&self, arrows: F) -> Result<(), E>
    where
        F: OneArrowEach<Self, Self::Arity> + Arrows<Self, Fallible<E, Reading, OnlyTotal>>,
    {
        total::try_for_each_ref::<Self, F, Fallible<E, Reading, OnlyTotal>>(self, arrows)
    }
}
