//! The trait [`MultiFunctor`], the counterpart of `Functor` for several mapped parameters.

use super::{Borrows, GadtMap, LendsEach, total};
use crate::arrow::{Arrows, ByMut, Fallible, Reading};
use crate::shape::Total;

/// The methods that read or change the items of a type with several mapped parameters.
///
/// On such a type, `derive(Functor)` implements this trait instead of [`Functor`](crate::Functor).
/// Where `Functor` takes one function, these methods take a tuple with one
/// [arrow](manual/glossary/index.html#arrow) for each parameter. [`Id`](crate::Id) skips a
/// parameter:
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
///
/// The derive writes `fmap`, `try_fmap`, `fmap_ref` and `try_fmap_ref` as inherent methods of the
/// type. Generic code gets those from [`MultiMaps`](crate::bounds::MultiMaps).
pub trait MultiFunctor: GadtMap + Total {
    /// Builds a value with a reference in place of each item: a `&Use<X, Y>` gives a `Use<&X, &Y>`.
    ///
    /// The parts that are not mapped are cloned.
    #[inline]
    #[must_use]
    fn each_ref<'a>(&'a self) -> Self::Borrowed
    where
        Self: Borrows<'a>,
    {
        self.borrow_items()
    }

    /// Collects references to all the items, in a tuple with one `Vec` for each mapped parameter.
    ///
    /// Nothing is cloned.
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
    /// The call does not compile if an item may be inside a `#[gadt(via(..))]` field or a
    /// [variable](crate::vars), since such an item may exist only as a temporary. Use
    /// [`for_each_ref`](Self::for_each_ref) on such a type.
    #[inline]
    #[must_use]
    fn borrowed_items<'a>(&'a self) -> Self::Lists
    where
        Self: LendsEach<'a>,
    {
        self.lend_each_item()
    }

    /// Changes each item in place.
    ///
    /// `arrows` is a tuple with one arrow for each mapped parameter. Each function in it is an
    /// `FnMut(&mut X)`.
    #[inline]
    fn fmap_mut<F>(&mut self, arrows: F)
    where
        F: Arrows<Self, ByMut>,
    {
        let Ok(()) = total::try_fmap_mut::<Self, F, ByMut>(self, arrows);
    }

    /// Like [`fmap_mut`](Self::fmap_mut), but with functions that return `Result<(), E>`.
    ///
    /// # Errors
    ///
    /// Returns the first error from a function. No function is called after that. The earlier items
    /// stay changed, and the later ones stay as they were.
    #[inline]
    fn try_fmap_mut<E, F>(&mut self, arrows: F) -> Result<(), E>
    where
        F: Arrows<Self, Fallible<E, ByMut>>,
    {
        total::try_fmap_mut::<Self, F, Fallible<E, ByMut>>(self, arrows)
    }

    /// Passes a reference to each item to the function for its parameter, in field order.
    ///
    /// `arrows` is a tuple with one arrow for each mapped parameter. Each function in it is an
    /// `FnMut(&X)`.
    #[inline]
    fn for_each_ref<F>(&self, arrows: F)
    where
        F: Arrows<Self, Reading>,
    {
        total::for_each_ref::<Self, F, Reading>(self, arrows);
    }

    /// Like [`for_each_ref`](Self::for_each_ref), but with functions that return `Result<(), E>`.
    ///
    /// # Errors
    ///
    /// Returns the first error from a function. Nothing after that item is visited.
    #[inline]
    fn try_for_each_ref<E, F>(&self, arrows: F) -> Result<(), E>
    where
        F: Arrows<Self, Fallible<E, Reading>>,
    {
        total::try_for_each_ref::<Self, F, Fallible<E, Reading>>(self, arrows)
    }
}
