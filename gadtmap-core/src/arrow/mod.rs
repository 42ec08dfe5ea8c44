//! Arrows: functions with their structure written out.

mod callable;
mod count;
mod exchange;
mod function;
mod identity;
mod lifted;
mod list;
mod mode;
mod prepared;

pub use callable::{Share, share};
pub use count::OneArrowEach;
pub use identity::Id;
pub use lifted::{Lift, lift};
pub use list::{ArrowList, Identities, TakeId};
pub use mode::{ByMut, ByRef, ByValue, Descends, Fallible, Mode, Plain, Reading, Witnesses};

pub(crate) use lifted::Lifted;
pub(crate) use list::LaterArrows;
pub(crate) use mode::Access;
pub(crate) use prepared::{Prepared, PreparedList};

use crate::shape::LazyCodec;

/// Something that maps an `X`.
///
/// A closure is opaque, so the structure that a GADT asks for has to be written out:
///
/// | Arrow | Maps |
/// |---|---|
/// | any `FnMut(X) -> Y` | an `X`; it never splits, and is never the identity |
/// | a `Func<X, Y>` | as a closure does, and also the result of a `Func` in the value |
/// | [`Id`] | anything, to itself |
/// | `(f, g, ..)` | a tuple, part by part |
/// | [`lift(f)`](lift) | any mappable type, through its parameters |
/// | [`share(f)`](share) | as `f` does, from several places in one arrow |
///
/// Name this trait to pass an arrow on. The [`Mode`] `M` says which method will call it. It cannot
/// be implemented outside this crate.
///
/// ```
/// use gadtmap::{Arrow, GadtMap};
///
/// fn map_all<T, F: Arrow<T>>(items: Vec<T>, arrow: F) -> Option<Vec<F::Output>> {
///     items.try_map(arrow).ok()
/// }
///
/// let pairs = map_all(vec![(1, 'a')], (|n: i32| -n, gadtmap::Id));
/// assert_eq!(pairs, Some(vec![(-1, 'a')]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an arrow from `{X}`",
    label = "this arrow cannot fit the type",
    note = "an arrow is a closure with an annotated argument, `Id`, `share(f)`, a tuple of arrows over a tuple, or `lift(..)` over a mappable type",
    note = "in a fallible map, every function returns `Result<_, E>` with the same `E`",
    note = "`fmap` can `lift` only over types with `Functor`",
    note = "`transport` and `reindex` take witnesses in place of closures: an `Is<T, K>` is an arrow from `K`, and its `flip()` from `T`"
)]
pub trait Arrow<X, M: Mode = Plain>: Sized {
    /// What it makes of an `X`.
    type Output;

    #[doc(hidden)]
    type Prepared: Prepared<X, Self::Output, M>;

    /// Hands each function the codecs of its types, where the bounds around it give them.
    #[doc(hidden)]
    fn prepare(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Self::Output>>,
    ) -> Self::Prepared;
}

/// What [`try_map`](crate::GadtMap::try_map) takes for an `X`: an [`Arrow`] for each mapped
/// parameter.
///
/// That is the arrow itself if there is one parameter, and a tuple of arrows or [`Id`] if there are
/// several. Name this trait to be generic over the type that is mapped.
///
/// ```
/// use gadtmap::{Arrows, GadtMap, Id};
///
/// fn map_or_keep<X: GadtMap, F: Arrows<X, Mapped = X>>(value: X, arrows: F) -> X {
///     value.try_map(arrows).unwrap_or_else(|refused| refused.into_value())
/// }
///
/// assert_eq!(map_or_keep((1, 'a'), (|n: i32| -n, Id)), (-1, 'a'));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow that fits each parameter of `{X}`",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`",
    note = "each type in `#[gadt(associated(..))]` takes an arrow too, after those of the parameters: `(f, g, Id)`"
)]
pub trait Arrows<X, M: Mode = Plain>: Sized {
    /// The same type constructor as `X`, at the arrows' outputs.
    type Mapped;

    #[doc(hidden)]
    type Prepared: Prepared<X, Self::Mapped, M>;

    #[doc(hidden)]
    fn prepare_over(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Self::Mapped>>,
    ) -> Self::Prepared;
}
