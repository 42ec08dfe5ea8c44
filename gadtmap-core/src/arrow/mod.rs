//! Turns the arrow that a user passes to a map into a handler.
//!
//! An arrow is a function with its structure written out. A closure over a pair is opaque, but
//! `(str::len, Id)` shows that it keeps the pair, and what it does to each half. The check needs
//! that structure, to match the arrow against an index such as `(A, B)`.
//!
//! An arrow does not know by itself which types it maps: `Id` fits any. So a method first
//! *prepares* it for the type of the value. The prepared arrow is a tree of the same form, in which
//! each function knows its argument and result types, and how to take its argument out of a
//! variable. A reference to it is the handler that the two passes use. It has one `Lifted` for each
//! type that the arrow goes into, whether or not the user wrote `lift`. The outermost one is for
//! the value itself, here the `Vec`:
//!
//! ```text
//! pairs.try_map((str::len, Id))       where pairs: Vec<(&str, i64)>
//!
//! Lifted                              Vec<(&str, i64)> to Vec<(usize, i64)>
//!   Lifted                            (&str, i64) to (usize, i64)
//!     PreparedFunction                &str to usize
//!     PreparedId                      i64 to i64
//! ```
//!
//! | File | Job |
//! |---|---|
//! | `mod.rs` | Has the public traits [`Arrow`] and [`Arrows`] |
//! | `mode.rs` | Has the modes, which say how a method calls its functions |
//! | `count.rs`, `list.rs` | Read the user's argument as one arrow for each parameter |
//! | `prepared.rs` | Has the trait of prepared arrows |
//! | `callable.rs` | Makes arrows of closures, shared closures and `Func`s |
//! | `function.rs` | Has the prepared form of those functions |
//! | `identity.rs` | Has `Id`, and witnesses as arrows |
//! | `lifted.rs` | Has `Lifted`, and the impls that prepare a `lift`, a tuple of arrows or a method's whole argument as one |
//! | `exchange.rs` | Applies a prepared arrow to the data that a variable holds |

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

/// Something that a map can apply to an `X`: a function, [`Id`], or a combination of those.
///
/// For example, `(str::len, Id)` is an arrow for `(&str, i64)`. It maps the first half of the pair,
/// and leaves the second half alone. A closure could do the same, but gadtmap cannot see inside a
/// closure. So where a [GADT](manual/glossary/index.html#gadt) needs a pair to stay a pair, the
/// arrow has to be written out as a pair.
///
/// | Arrow | What it maps |
/// |---|---|
/// | any `FnMut(X) -> Y` | a whole `X`. It is never split into parts, and never counts as `Id` |
/// | a `Func<X, Y>` | an `X`, as a closure does, and also the result of a `Func` in the value |
/// | [`Id`] | any value, to itself |
/// | `(f, g, ..)` | a tuple, with one arrow for each element |
/// | [`lift(f)`](lift) | any mappable type, such as a `Vec`, by applying `f` to its items |
/// | [`share(f)`](share) | what `f` maps. Its clones count as the same function |
///
/// Use this trait as a bound when your function takes an arrow and passes it on. The [`Mode`] `M`
/// says which method the arrow is for, and the default is right for `try_map`. The trait cannot be
/// implemented outside this crate.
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
    /// The type that the arrow turns an `X` into.
    type Output;

    /// The form of the arrow that knows its types, and can act as a handler.
    #[doc(hidden)]
    type Prepared: Prepared<X, Self::Output, M>;

    /// Prepares the arrow. `source` and `target` are the codecs of `X` and of the output, if those
    /// types are known to be `Data`. Each function in the arrow is given the codecs of its own
    /// types.
    #[doc(hidden)]
    fn prepare(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Self::Output>>,
    ) -> Self::Prepared;
}

/// The argument that [`try_map`](crate::GadtMap::try_map) takes for a value of the type `X`: an
/// [`Arrow`] for each mapped parameter.
///
/// A `Vec<T>` has one mapped parameter, so it takes a single arrow. A `Result<T, E>` has two, so it
/// takes a tuple of two arrows, such as `(f, Id)`. A type with several parameters also takes a
/// single [`Id`], which stands for all of them.
///
/// Use this trait as a bound when your function is generic over the type that is mapped.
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
    /// The type of the result: `X`, with each mapped parameter replaced by the output of its arrow.
    type Mapped;

    /// The prepared arrow for the whole of `X`.
    #[doc(hidden)]
    type Prepared: Prepared<X, Self::Mapped, M>;

    /// Prepares the arrows, and combines them into one for the whole of `X`. `source` and `target`
    /// are the codecs of `X` and of the result, if those types are known to be `Data`.
    #[doc(hidden)]
    fn prepare_over(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Self::Mapped>>,
    ) -> Self::Prepared;
}
