//! The bounds by which generic code maps a functor to other items.
//!
//! Each only gives one name to the facts from which rustc can prove the method's own bound.

use super::Functor;
use crate::arrow::{ByRef, Identities};
use crate::shape::{ClonesRest, FixedIndices, Rebuild, RebuildRef, Shape};

/// A functor whose items may become `U`: the bound of [`fmap`](Functor::fmap) and
/// [`try_fmap`](Functor::try_fmap).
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
/// If the items keep their type, say that the result does too: `MapsTo<u8, Item = u8, Mapped = X>`.
/// rustc finds the bound ambiguous without that.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped to items of type `{U}`",
    note = "it needs `#[derive(GadtMap, Functor)]`, one mapped parameter, and bounds that `{U}` meets"
)]
pub trait MapsTo<U>:
    Functor + Rebuild<(U, FixedIndices<Self>), Remapped = <Self as MapsTo<U>>::Mapped>
{
    /// The same type constructor at `U`.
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

/// A functor that can be mapped to items of type `U` while it is borrowed: the bound of
/// [`fmap_ref`](Functor::fmap_ref) and [`try_fmap_ref`](Functor::try_fmap_ref).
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
