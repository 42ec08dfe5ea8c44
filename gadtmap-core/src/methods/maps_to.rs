//! The bounds that let generic code map a `Functor` to another type of item.
//!
//! These traits have no methods. Each is one name for the supertraits from which rustc can prove
//! the `Arrows` bound of a method such as `fmap`.

use super::Functor;
use crate::arrow::{ByRef, Identities};
use crate::shape::{ClonesRest, FixedIndices, Rebuild, RebuildRef, Shape};

/// The bound of [`fmap`](Functor::fmap) and [`try_fmap`](Functor::try_fmap): a functor whose items
/// can be mapped to the type `U`.
///
/// ```
/// use gadtmap::bounds::MapsTo;
/// use gadtmap::{Functor, GadtMap};
///
/// fn lengths<X: MapsTo<usize, Item = String>>(tree: X) -> X::Mapped {
///     tree.fmap(|text| text.len())
/// }
///
/// #[derive(GadtMap, Functor)]
/// struct Block<T>(Vec<T>);
///
/// assert_eq!(lengths(Block(vec!["let".to_owned()])).0, [3]);
/// ```
///
/// If you fix `Item` to the same type as `U`, also say that the result keeps its type, as in
/// `X: MapsTo<u8, Item = u8, Mapped = X>`. Without `Mapped = X`, rustc finds the bound ambiguous.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped to items of type `{U}`",
    note = "it needs `#[derive(GadtMap, Functor)]`, one mapped parameter, and bounds that `{U}` meets"
)]
pub trait MapsTo<U>:
    Functor + Rebuild<(U, FixedIndices<Self>), Remapped = <Self as MapsTo<U>>::Mapped>
{
    /// The type that the map returns, such as `Tree<U>` for `Tree<T>`.
    type Mapped: Functor<Item = U, UnmappedIndices = FixedIndices<Self>>;
}

#[doc(hidden)]
impl<X, U, Y> MapsTo<U> for X
where
    X: Functor + Rebuild<(U, FixedIndices<X>), Remapped = Y>,
    Y: Functor<Item = U, UnmappedIndices = FixedIndices<X>>,
{
    type Mapped = Y;
}

/// The bound of [`fmap_ref`](Functor::fmap_ref) and [`try_fmap_ref`](Functor::try_fmap_ref): a
/// functor whose items can be mapped to the type `U` while it is borrowed.
///
/// It includes [`MapsTo<U>`](MapsTo), and the result has the type `X::Mapped` from that trait. The
/// fields that are not mapped must be `Clone`.
pub trait MapsRefTo<U>:
    MapsTo<U>
    + Shape<UnmappedIndices: Identities<ByRef>>
    + ClonesRest
    + RebuildRef<
        <Self as Shape>::Params,
        (U, FixedIndices<Self>),
        Target = <Self as MapsTo<U>>::Mapped,
    >
{
}

#[doc(hidden)]
impl<X: MapsTo<U> + ClonesRest, U> MapsRefTo<U> for X
where
    FixedIndices<X>: Identities<ByRef>,
    X: RebuildRef<<X as Shape>::Params, (U, FixedIndices<X>), Target = <X as MapsTo<U>>::Mapped>,
{
}
