//! The bounds that let generic code use a type with several mapped parameters.

use super::{MultiFunctor, total};
use crate::arrow::{Arrows, ByRef, ByValue, Fallible, Identities, TakeId};
use crate::shape::{
    ClonesRest, FixedIndices, Params, Rebuild, RebuildRef, Shape, arity, for_each_tuple, list,
};

/// Gives generic code `fmap`, `try_fmap`, `fmap_ref` and `try_fmap_ref` on a [`MultiFunctor`].
///
/// Every `MultiFunctor` implements this trait. You need it only in generic code, since a concrete
/// type has the same four as inherent methods.
///
/// ```
/// use gadtmap::bounds::{ByRef, MultiMaps};
/// use gadtmap::{Arrows, Functor, GadtMap, Id};
///
/// fn map_all<X: MultiMaps, F: Arrows<X, ByRef> + Copy>(nodes: &[X], arrows: F) -> Vec<F::Mapped> {
///     nodes.iter().map(|node| node.fmap_ref(arrows)).collect()
/// }
///
/// #[derive(Debug, PartialEq, GadtMap, Functor)]
/// struct Use<Name, Span>(Name, Span);
///
/// assert_eq!(map_all(&[Use('x', 4)], (char::is_ascii, Id)), [Use(true, 4)]);
/// ```
pub trait MultiMaps: MultiFunctor {
    /// Consumes the value, and maps its items with a tuple that has one arrow for each parameter.
    #[inline]
    fn fmap<F: Arrows<Self, ByValue>>(self, arrows: F) -> F::Mapped {
        total::fmap::<Self, F, ByValue>(self, arrows)
    }

    /// Like [`fmap`](Self::fmap), but with functions that can fail.
    ///
    /// # Errors
    ///
    /// Returns the first error from a function. No function is called after that.
    #[inline]
    fn try_fmap<F: Arrows<Self, Fallible<E, ByValue>>, E>(self, arrows: F) -> Result<F::Mapped, E> {
        total::try_fmap::<Self, F, Fallible<E, ByValue>>(self, arrows)
    }

    /// Like [`fmap`](Self::fmap), but borrows the value and builds a new one.
    ///
    /// Each function gets references to its items. Only the parts that are not mapped are cloned.
    #[inline]
    #[must_use = "to only read the items, use `for_each_ref`"]
    fn fmap_ref<F: Arrows<Self, ByRef>>(&self, arrows: F) -> F::Mapped {
        total::fmap_ref::<Self, F, ByRef>(self, arrows)
    }

    /// Like [`fmap_ref`](Self::fmap_ref), but with functions that can fail.
    ///
    /// # Errors
    ///
    /// Returns the first error from a function. No function is called after that.
    #[inline]
    fn try_fmap_ref<F, E>(&self, arrows: F) -> Result<F::Mapped, E>
    where
        F: Arrows<Self, Fallible<E, ByRef>>,
    {
        total::try_fmap_ref::<Self, F, Fallible<E, ByRef>>(self, arrows)
    }
}

impl<X: MultiFunctor> MultiMaps for X {}

/// A [`MultiFunctor`] whose mapped parameters are the types in the tuple `Items`.
///
/// For example, `Use<char, u32>` implements `MultiFunctorOf<(char, u32)>`. With this bound, generic
/// code can write its own arrows to read the items, to change them in place and to map them to the
/// same types:
///
/// ```
/// use gadtmap::bounds::MultiFunctorOf;
/// use gadtmap::{Functor, GadtMap, Id};
///
/// fn shift<X: MultiFunctorOf<(Name, u32)>, Name>(node: &mut X, by: u32) {
///     node.fmap_mut((Id, |span: &mut u32| *span += by));
/// }
///
/// #[derive(GadtMap, Functor)]
/// struct Use<Name, Span>(Name, Span);
///
/// let mut node = Use('x', 4);
/// shift(&mut node, 10);
/// assert_eq!(node.1, 14);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `MultiFunctor` whose mapped parameters are `{Items}`"
)]
pub trait MultiFunctorOf<Items: Tuple>:
    MultiMaps + Shape<Arity = Items::Arity, Params = With<Items, Self>, UnmappedIndices: TakeId>
{
}

#[diagnostic::do_not_recommend]
impl<X: MultiFunctor, Items: Tuple> MultiFunctorOf<Items> for X where
    X: Shape<Arity = Items::Arity, Params = With<Items, X>, UnmappedIndices: TakeId>
{
}

/// The bound of `fmap` and `try_fmap` on a [`MultiFunctor`]: its mapped parameters can change from
/// the tuple `Items` to the tuple `Targets`.
///
/// For example, with `X: MultiMapsTo<(String, u32), (usize, u32)>`, generic code can call
/// `node.fmap((|name: String| name.len(), Id))`.
pub trait MultiMapsTo<Items: Tuple, Targets: Tuple>:
    MultiFunctorOf<Items>
    + Rebuild<With<Targets, Self>, Remapped = <Self as MultiMapsTo<Items, Targets>>::Mapped>
{
    /// The type that the map returns: `Self` with `Targets` as its mapped parameters.
    type Mapped: MultiFunctorOf<Targets, UnmappedIndices = FixedIndices<Self>>;
}

#[doc(hidden)]
impl<X, Y, Items: Tuple, Targets: Tuple> MultiMapsTo<Items, Targets> for X
where
    X: MultiFunctorOf<Items> + Rebuild<With<Targets, X>, Remapped = Y>,
    Y: MultiFunctorOf<Targets, UnmappedIndices = FixedIndices<X>>,
{
    type Mapped = Y;
}

/// Like [`MultiMapsTo`], but also allows `fmap_ref` and `try_fmap_ref`.
///
/// Those methods clone the fields that they do not map, so these fields must be `Clone`.
pub trait MultiMapsRefTo<Items: Tuple, Targets: Tuple>:
    MultiMapsTo<Items, Targets>
    + Shape<UnmappedIndices: Identities<ByRef>>
    + ClonesRest
    + RebuildRef<
        With<Items, Self>,
        With<Targets, Self>,
        Target = <Self as MultiMapsTo<Items, Targets>>::Mapped,
    >
{
}

#[doc(hidden)]
impl<X, Items: Tuple, Targets: Tuple> MultiMapsRefTo<Items, Targets> for X
where
    X: MultiMapsTo<Items, Targets> + ClonesRest,
    FixedIndices<X>: Identities<ByRef>,
    X: RebuildRef<
            With<Items, X>,
            With<Targets, X>,
            Target = <X as MultiMapsTo<Items, Targets>>::Mapped,
        >,
{
}

/// The type-level list of the parameters of `X`, with the types in `Items` for the mapped ones.
type With<Items, X> = <Items as Tuple>::Before<FixedIndices<X>>;

/// A tuple of 2 to 12 types, which names the mapped parameters in a bound such as
/// [`MultiFunctorOf`].
pub trait Tuple {
    /// The length of the tuple, as nested pairs with one `()` for each element: `((), ((), ()))`
    /// for two.
    type Arity;
    /// The tuple's types followed by the list `Rest`, as nested pairs: `(X, (Y, Rest))` for
    /// `(X, Y)`.
    type Before<Rest: Params>: Params;
}

macro_rules! tuples {
    ($only:tt) => {};
    ($(($_position:tt $_name:ident $X:ident $_Y:ident $_H:ident))*) => {
        impl<$($X),*> Tuple for ($($X,)*) {
            type Arity = arity!($($X),*);
            type Before<Rest: Params> = list!($($X),*; Rest);
        }
    };
}

for_each_tuple!(tuples);
