//! The trait [`Functor`], whose methods need no `Result` for a refusal because every function fits.

use super::{Borrows, GadtMap, Lends, total};
use crate::arrow::{Arrows, ByMut, ByRef, Fallible, Plain, Reading, TakeId};
use crate::shape::{FixedIndices, Mappable, Shape, Total};

/// A type with one mapped parameter, over which any function can be mapped.
///
/// Derive it together with [`GadtMap`]. The values of the mapped parameter are called *items*, and
/// the methods map, change or read each of them:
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
/// The derive compiles only if the type has no
/// [restricted constructor](manual/glossary/index.html#restricted-constructor), either itself or in
/// a type that it contains. Ordinary types and
/// [nested types](manual/glossary/index.html#nested-type) qualify. For other types, use
/// [`try_map`](GadtMap::try_map).
///
/// In generic code, `X: Functor` is enough to read the items, to change them in place and to map
/// them to the same type. [`bounds`](crate::bounds) has the bounds for the other methods.
///
/// # Several parameters
///
/// `derive(Functor)` also works on a type with several mapped parameters. Its methods then take a
/// tuple with one [arrow](manual/glossary/index.html#arrow) for each parameter. `fmap`, `try_fmap`,
/// `fmap_ref` and `try_fmap_ref` become inherent methods, and the others are in
/// [`MultiFunctor`](crate::MultiFunctor). Such a type cannot implement `Functor` itself, even by
/// hand. Where it has to meet a bound, write `MultiFunctor` or `GadtMap` instead.
///
/// # Order
///
/// Every method visits fields in the order of their declaration, and the items of a container in
/// the order of its iterator. It finishes one field, with everything inside it, before it starts
/// the next.
///
/// # Panics
///
/// On an [ill-typed value](manual/glossary/index.html#ill-typed-value), the maps and
/// [`for_each_ref`](Self::for_each_ref) panic before any function is called. Only a type with
/// variables can have such values. [`try_map`](GadtMap::try_map) returns them in an error instead.
///
/// The derive cannot see a restricted constructor or a `Func` that appears only in the default of a
/// type parameter. An example is the `Expr` in a field of type `Typed<T>`, given
/// `struct Typed<T, Body = Expr<T>>`. A method panics if such a part does not allow its function,
/// so use `try_map` on such a type.
pub trait Functor: GadtMap + Total + OneParameter<<Self as Functor>::Item> {
    /// The type of the items, such as `T` for `Tree<T>`.
    type Item;

    /// Replaces each item with the result of `function`, so that a `Tree<T>` becomes a `Tree<U>`.
    ///
    /// It consumes the value, and visits the items in field order.
    #[inline]
    fn fmap<U, F>(self, function: F) -> F::Mapped
    where
        F: FnMut(Self::Item) -> U + Arrows<Self>,
    {
        total::fmap::<Self, F, Plain>(self, function)
    }

    /// Like [`fmap`](Self::fmap), but with a function that can fail.
    ///
    /// # Errors
    ///
    /// Returns the first error from `function`, which is not called again after that.
    #[inline]
    fn try_fmap<U, E, F>(self, function: F) -> Result<F::Mapped, E>
    where
        F: FnMut(Self::Item) -> Result<U, E> + Arrows<Self, Fallible<E>>,
    {
        total::try_fmap::<Self, F, Fallible<E>>(self, function)
    }

    /// Like [`fmap`](Self::fmap), but borrows the value and builds a new one.
    ///
    /// `function` gets a reference to each item. Only the parts that are not mapped are cloned.
    #[inline]
    #[must_use = "to only read the items, use `for_each_ref`"]
    fn fmap_ref<U, F>(&self, function: F) -> F::Mapped
    where
        F: FnMut(&Self::Item) -> U + Arrows<Self, ByRef>,
    {
        total::fmap_ref::<Self, F, ByRef>(self, function)
    }

    /// Like [`fmap_ref`](Self::fmap_ref), but with a function that can fail.
    ///
    /// # Errors
    ///
    /// Returns the first error from `function`, which is not called again after that.
    #[inline]
    fn try_fmap_ref<U, E, F>(&self, function: F) -> Result<F::Mapped, E>
    where
        F: FnMut(&Self::Item) -> Result<U, E> + Arrows<Self, Fallible<E, ByRef>>,
    {
        total::try_fmap_ref::<Self, F, Fallible<E, ByRef>>(self, function)
    }

    /// Builds a value with a reference in place of each item: a `&Tree<T>` gives a `Tree<&T>`.
    ///
    /// Use it before `fmap` when the results are to borrow from the items:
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
    ///
    /// The parts that are not mapped are cloned. A type that is declared with `T: Data` does not
    /// have this method, because a reference is not [`Data`](crate::Data).
    #[inline]
    #[must_use]
    fn each_ref<'a>(&'a self) -> Self::Borrowed
    where
        Self: Borrows<'a>,
    {
        self.borrow_items()
    }

    /// Changes each item in place.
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
    ///
    /// An `Rc` or an `Arc` that has other owners is copied first, so those owners see no change.
    /// Any `Weak` pointers to it are detached.
    #[inline]
    fn fmap_mut<F>(&mut self, function: F)
    where
        F: FnMut(&mut Self::Item) + Arrows<Self, ByMut>,
    {
        let Ok(()) = total::try_fmap_mut::<Self, F, ByMut>(self, function);
    }

    /// Like [`fmap_mut`](Self::fmap_mut), but with a function that can fail.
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
    /// Returns the first error from `function`, which is not called again after that. The earlier
    /// items stay changed, and the later ones stay as they were.
    #[inline]
    fn try_fmap_mut<E, F>(&mut self, function: F) -> Result<(), E>
    where
        F: FnMut(&mut Self::Item) -> Result<(), E> + Arrows<Self, Fallible<E, ByMut>>,
    {
        total::try_fmap_mut::<Self, F, Fallible<E, ByMut>>(self, function)
    }

    /// Calls `function` with a reference to each item, in field order.
    ///
    /// The reference is valid only during that call. To keep it, use
    /// [`for_each_borrowed`](Self::for_each_borrowed).
    #[inline]
    fn for_each_ref<F>(&self, function: F)
    where
        F: FnMut(&Self::Item) + Arrows<Self, Reading>,
    {
        total::for_each_ref::<Self, F, Reading>(self, function);
    }

    /// Like [`for_each_ref`](Self::for_each_ref), but stops at the first error. Use it to search.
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
    /// Returns the first error from `function`. Nothing after that item is visited.
    ///
    /// # Panics
    ///
    /// Panics if a part that it visits is ill-typed. Unlike `for_each_ref`, it does not check the
    /// whole value first.
    #[inline]
    fn try_for_each_ref<E, F>(&self, function: F) -> Result<(), E>
    where
        F: FnMut(&Self::Item) -> Result<(), E> + Arrows<Self, Fallible<E, Reading>>,
    {
        total::try_for_each_ref::<Self, F, Fallible<E, Reading>>(self, function)
    }

    /// Calls `function` with a reference to each item, which lasts as long as the borrow of the
    /// value.
    ///
    /// So `function` can keep the references. Nothing is copied or cloned.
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
    /// The call does not compile if an item may be inside a `#[gadt(via(..))]` field or a
    /// [variable](crate::vars), since such an item may exist only as a temporary. Use
    /// [`for_each_ref`](Self::for_each_ref) on such a type.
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

    /// Like [`for_each_borrowed`](Self::for_each_borrowed), but stops at the first error.
    ///
    /// The error may borrow from the value, so a search can return the item that it finds:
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
    /// Returns the first error from `function`. Nothing after that item is visited.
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

/// A type whose only mapped parameter is `Item`.
///
/// As a supertrait of [`Functor`], it lets the compiler see in generic code that a single closure
/// is enough to map the type.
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

/// The rule that the methods of [`Functor`] need a type parameter that is not `fixed`.
///
/// A type with no such parameter can derive `Functor`, but a call of `fmap` on it gives an error
/// that mentions this trait.
// A type with nothing to map implements `Functor` only under this bound, which never holds. The
// supertraits are here so that such an impl meets the supertraits of `Functor`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has nothing to map, so it has no `fmap` or the like",
    label = "it derives `Functor`, but has no type parameter that is not `fixed`",
    note = "give it a type parameter, or take one out of `#[gadt(fixed(..))]`"
)]
pub trait HasMappedParameter: Mappable + OneParameter<()> {}
