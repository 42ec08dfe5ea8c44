//! The bounds by which generic code uses a type with several mapped parameters.

use super::{MultiFunctor, total};
use crate::arrow::{Arrows, ByRef, ByValue, Fallible, Identities, TakeId};
use crate::shape::{
    ClonesRest, FixedIndices, Params, Rebuild, RebuildRef, Shape, arity, for_each_tuple, list,
};

/// The four maps of a [`MultiFunctor`], for generic code. A type that is known has them as inherent
/// methods, which need no import.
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
    /// Maps a tuple of arrows, one for each parameter, over the value.
    #[inline]
    fn fmap<F: Arrows<Self, ByValue>>(self, arrows: F) -> F::Mapped {
        total::fmap::<Self, F, ByValue>(self, arrows)
    }

    /// [`fmap`](Self::fmap) with functions that can fail.
    ///
    /// # Errors
    ///
    /// The first error of a function. None is called after that.
    #[inline]
    fn try_fmap<F: Arrows<Self, Fallible<E, ByValue>>, E>(self, arrows: F) -> Result<F::Mapped, E> {
        total::try_fmap::<Self, F, Fallible<E, ByValue>>(self, arrows)
    }

    /// [`fmap`](Self::fmap) that leaves the value in place. It clones only what is not mapped.
    #[inline]
    #[must_use = "to only read the items, use `for_each_ref`"]
    fn fmap_ref<F: Arrows<Self, ByRef>>(&self, arrows: F) -> F::Mapped {
        total::fmap_ref::<Self, F, ByRef>(self, arrows)
    }

    /// [`try_fmap`](Self::try_fmap) that leaves the value in place.
    ///
    /// # Errors
    ///
    /// The first error of a function. None is called after that.
    #[inline]
    fn try_fmap_ref<F, E>(&self, arrows: F) -> Result<F::Mapped, E>
    where
        F: Arrows<Self, Fallible<E, ByRef>>,
    {
        total::try_fmap_ref::<Self, F, Fallible<E, ByRef>>(self, arrows)
    }
}

impl<X: MultiFunctor> MultiMaps for X {}

/// A [`MultiFunctor`] whose mapped parameters are the tuple `Items`.
///
/// With this bound, generic code can write its own arrows to read the items, to change them in
/// place and to map them to the same types.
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

/// A [`MultiFunctor`] whose mapped parameters are the tuple `Items`, and may become `Targets`.
///
/// With this bound, generic code can write its own arrows for `fmap` and `try_fmap`.
pub trait MultiMapsTo<Items: Tuple, Targets: Tuple>:
    MultiFunctorOf<Items>
    + Rebuild<With<Targets, Self>, Remapped = <Self as MultiMapsTo<Items, Targets>>::Mapped>
{
    /// The same type constructor at `Targets`.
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

/// [`MultiMapsTo`] for `fmap_ref` and `try_fmap_ref`, which clone what they do not map.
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

/// The parameters of `X`, with the types in `Items` for the mapped ones.
type With<Items, X> = <Items as Tuple>::Before<FixedIndices<X>>;

/// A tuple of 2 to 12 types.
pub trait Tuple {
    /// A list with a `()` for each.
    type Arity;
    /// A list of its types, and then those of the list `Rest`.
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
