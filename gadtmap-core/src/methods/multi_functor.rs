//! The methods that borrow, for a total type with several parameters.

use super::{Borrows, GadtMap, LendsEach, total};
use crate::arrow::{Arrows, ByMut, Fallible, Reading};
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

    /// References to the items: a tuple with a `Vec` for each mapped parameter. It clones nothing.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap, MultiFunctor};
    ///
    /// #[derive(GadtMap, Functor)]
    /// struct Call<Name, Span>(Name, Span, Vec<Self>);
    ///
    /// let call = Call('f', 0, vec![Call('x', 2, vec![])]);
    /// assert_eq!(call.borrowed_items(), (vec![&'f', &'x'], vec![&0, &2]));
    /// ```
    ///
    /// It does not compile if a `via` field or a variable may hold an item, since such an item may
    /// exist only as a temporary. Use [`for_each_ref`](Self::for_each_ref) there.
    #[inline]
    #[must_use]
    fn borrowed_items<'a>(&'a self) -> Self::Lists
    where
        Self: LendsEach<'a>,
    {
        self.lend_each_item()
    }

    /// Changes each item where it lies. `arrows` has one for each parameter, made of `FnMut(&mut
    /// X)`.
    #[inline]
    fn fmap_mut<F>(&mut self, arrows: F)
    where
        F: Arrows<Self, ByMut>,
    {
        let Ok(()) = total::try_fmap_mut::<Self, F, ByMut>(self, arrows);
    }

    /// [`fmap_mut`](Self::fmap_mut) with functions that return `Result<(), E>`.
    ///
    /// # Errors
    ///
    /// The first error of a function. None is called after that. The items before that one stay
    /// changed, and those after it stay as they were.
    #[inline]
    fn try_fmap_mut<E, F>(&mut self, arrows: F) -> Result<(), E>
    where
        F: Arrows<Self, Fallible<E, ByMut>>,
    {
        total::try_fmap_mut::<Self, F, Fallible<E, ByMut>>(self, arrows)
    }

    /// Shows each item to its function. `arrows` has one for each parameter, made of `FnMut(&X)`.
    #[inline]
    fn for_each_ref<F>(&self, arrows: F)
    where
        F: Arrows<Self, Reading>,
    {
        total::for_each_ref::<Self, F, Reading>(self, arrows);
    }

    /// [`for_each_ref`](Self::for_each_ref) with functions that return `Result<(), E>`.
    ///
    /// # Errors
    ///
    /// The first error of a function. Nothing after that item is visited.
    #[inline]
    fn try_for_each_ref<E, F>(&self, arrows: F) -> Result<(), E>
    where
        F: Arrows<Self, Fallible<E, Reading>>,
    {
        total::try_for_each_ref::<Self, F, Fallible<E, Reading>>(self, arrows)
    }
}
