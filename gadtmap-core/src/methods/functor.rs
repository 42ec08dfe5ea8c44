//! The total map.

use super::{Borrows, GadtMap, Lends, total};
use crate::arrow::{Arrows, ByMut, ByRef, Fallible, Plain, Reading, TakeId};
use crate::shape::{FixedIndices, Mappable, Shape, Total};

/// A type with one mapped parameter, over which every function maps. Derive it beside [`GadtMap`].
///
/// The derive compiles only if no constructor in reach is restricted, which makes the type an ADT
/// or a nested type. A type with several parameters has the same methods, which then take a tuple
/// of arrows: the four that map are inherent, and the others are in
/// [`MultiFunctor`](crate::MultiFunctor). Such a type cannot implement this trait, not even by
/// hand: write `MultiFunctor` or `GadtMap` in the bound that it must meet.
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
/// In generic code, `X: Functor` is enough to read the items, to change them in place and to map
/// them to the same type. [`bounds`](crate::bounds) has the bounds of the other methods.
///
/// # Order
///
/// Every method visits fields in the order of their declaration, and a container's items in the
/// order in which it iterates. It finishes one before it starts the next.
///
/// # Panics
///
/// On an ill-typed value, the maps and [`for_each_ref`](Self::for_each_ref) panic before any
/// function runs. Only a type with variables has such values, and [`try_map`](GadtMap::try_map)
/// gives them back instead.
///
/// The derive cannot see a restricted constructor or a `Func` that only a parameter's default
/// spells. A method panics where one of those refuses it, so use `try_map` for such a type.
pub trait Functor: GadtMap + Total + OneParameter<<Self as Functor>::Item> {
    /// The mapped parameter.
    type Item;

    /// Maps `function` over the value, in field order.
    #[inline]
    fn fmap<U, F>(self, function: F) -> F::Mapped
    where
        F: FnMut(Self::Item) -> U + Arrows<Self>,
    {
        total::fmap::<Self, F, Plain>(self, function)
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
        total::try_fmap::<Self, F, Fallible<E>>(self, function)
    }

    /// [`fmap`](Self::fmap) that leaves the value in place. It clones only what is not mapped.
    #[inline]
    #[must_use = "to only read the items, use `for_each_ref`"]
    fn fmap_ref<U, F>(&self, function: F) -> F::Mapped
    where
        F: FnMut(&Self::Item) -> U + Arrows<Self, ByRef>,
    {
        total::fmap_ref::<Self, F, ByRef>(self, function)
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
        total::try_fmap_ref::<Self, F, Fallible<E, ByRef>>(self, function)
    }

    /// The same shape over references to the items, so that a result can borrow from the value.
    ///
    /// It clones what is not mapped. A reference is not `Data`, so `T: Data` rules this out.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(Debug, PartialEq, GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// let call = Call("f ".to_owned(), vec![" x".to_owned()]);
    /// assert_eq!(call.each_ref().fmap(|text| text.trim()), Call("f", vec!["x"]));
    /// ```
    #[inline]
    #[must_use]
    fn each_ref<'a>(&'a self) -> Self::Borrowed
    where
        Self: Borrows<'a>,
    {
        self.borrow_items()
    }

    /// Changes each item where it lies. An `Rc` or `Arc` with other owners is copied first, and its
    /// `Weak`s are detached.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(Debug, PartialEq, GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// let (mut call, mut sum) = (Call(1, vec![2]), 0);
    /// call.fmap_mut(|n| *n *= 10);
    /// call.for_each_ref(|n| sum += n);
    /// assert_eq!((call, sum), (Call(10, vec![20]), 30));
    /// ```
    #[inline]
    fn fmap_mut<F>(&mut self, function: F)
    where
        F: FnMut(&mut Self::Item) + Arrows<Self, ByMut>,
    {
        let Ok(()) = total::try_fmap_mut::<Self, F, ByMut>(self, function);
    }

    /// [`fmap_mut`](Self::fmap_mut) with a function that can fail.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(Debug, PartialEq, GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// let mut call = Call(1u8, vec![200, 3]);
    /// let doubled = call.try_fmap_mut(|n| {
    ///     *n = n.checked_mul(2).ok_or("too large")?;
    ///     Ok(())
    /// });
    /// assert_eq!((doubled, call), (Err("too large"), Call(2, vec![200, 3])));
    /// ```
    ///
    /// # Errors
    ///
    /// The function's first error. It is not called again after that. The items before that one
    /// stay changed, and those after it stay as they were.
    #[inline]
    fn try_fmap_mut<E, F>(&mut self, function: F) -> Result<(), E>
    where
        F: FnMut(&mut Self::Item) -> Result<(), E> + Arrows<Self, Fallible<E, ByMut>>,
    {
        total::try_fmap_mut::<Self, F, Fallible<E, ByMut>>(self, function)
    }

    /// Shows each item to `function`, in field order. The reference lasts for that call only: to
    /// keep it, use [`for_each_borrowed`](Self::for_each_borrowed).
    #[inline]
    fn for_each_ref<F>(&self, function: F)
    where
        F: FnMut(&Self::Item) + Arrows<Self, Reading>,
    {
        total::for_each_ref::<Self, F, Reading>(self, function);
    }

    /// [`for_each_ref`](Self::for_each_ref) that stops at the first error, as a search does.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// let negative = |&n: &i32| if n < 0 { Err(n) } else { Ok(()) };
    /// assert_eq!(Call(1, vec![-2, -3]).try_for_each_ref(negative), Err(-2));
    /// ```
    ///
    /// # Errors
    ///
    /// The function's first error. Nothing after that item is visited.
    ///
    /// # Panics
    ///
    /// If the part that it visits is ill-typed. It does not look at the rest beforehand.
    #[inline]
    fn try_for_each_ref<E, F>(&self, function: F) -> Result<(), E>
    where
        F: FnMut(&Self::Item) -> Result<(), E> + Arrows<Self, Fallible<E, Reading>>,
    {
        total::try_for_each_ref::<Self, F, Fallible<E, Reading>>(self, function)
    }

    /// Lends each item to `function` for as long as the value is borrowed, so that it can keep the
    /// reference. It copies and clones nothing.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// let call = Call("f".to_owned(), vec!["x".to_owned()]);
    /// let mut names: Vec<&str> = Vec::new();
    /// call.for_each_borrowed(|name| names.push(name));
    /// assert_eq!(names, ["f", "x"]);
    /// ```
    ///
    /// It does not compile if a `via` field or a variable may hold an item, since such an item may
    /// exist only as a temporary. Use [`for_each_ref`](Self::for_each_ref) there.
    #[inline]
    fn for_each_borrowed<'a, F>(&'a self, mut function: F)
    where
        Self: Lends,
        F: FnMut(&'a Self::Item),
    {
        self.lend_items_while::<false>(|item| {
            function(item);
            true
        });
    }

    /// [`for_each_borrowed`](Self::for_each_borrowed) that stops at the first error, which may
    /// borrow from the value.
    ///
    /// ```
    /// use gadtmap::{Functor, GadtMap};
    ///
    /// #[derive(GadtMap, Functor)]
    /// struct Call<T>(T, Vec<T>);
    ///
    /// fn first_negative(call: &Call<i32>) -> Option<&i32> {
    ///     call.try_for_each_borrowed(|n| if *n < 0 { Err(n) } else { Ok(()) }).err()
    /// }
    ///
    /// assert_eq!(first_negative(&Call(1, vec![-2, -3])), Some(&-2));
    /// ```
    ///
    /// # Errors
    ///
    /// The function's first error. Nothing after that item is visited.
    #[inline]
    fn try_for_each_borrowed<'a, E, F>(&'a self, mut function: F) -> Result<(), E>
    where
        Self: Lends,
        F: FnMut(&'a Self::Item) -> Result<(), E>,
    {
        let mut result = Ok(());
        self.lend_items_while::<true>(|item| function(item).map_err(|it| result = Err(it)).is_ok());
        result
    }
}

/// A type whose only mapped parameter is `Item`. It tells generic code that one closure is an arrow
/// over a [`Functor`].
#[diagnostic::on_unimplemented(
    message = "`{Item}` is not the only mapped parameter of `{Self}`",
    note = "derive `Functor`, which gives a type with several parameters `MultiFunctor` instead"
)]
pub trait OneParameter<Item>:
    Shape<Arity = ((), ()), Params = (Item, FixedIndices<Self>), UnmappedIndices: TakeId>
{
}

#[diagnostic::do_not_recommend]
impl<X, Item> OneParameter<Item> for X where
    X: Shape<Arity = ((), ()), Params = (Item, FixedIndices<X>), UnmappedIndices: TakeId>
{
}

/// `fmap` and its kin need a parameter that is not `fixed`.
// A type with nothing to map implements `Functor` only under this bound, which never holds. The
// supertraits give that impl what `Functor` asks of it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has nothing to map, so it has no `fmap` or the like",
    label = "it derives `Functor`, but has no type parameter that is not `fixed`",
    note = "give it a type parameter, or take one out of `#[gadt(fixed(..))]`"
)]
pub trait HasMappedParameter: Mappable + OneParameter<()> {}
