//! What variables hold, and the conversions between two types for the same data.
//!
//! A variable holds its data as it is. The data is *opened* only when an arrow goes into it or it
//! is wanted at another type: it then gets the variable `A` at each parameter, one level at a time.

mod absurd;
mod convert;
mod dynamic;
mod ends;
#[cfg(target_has_atomic = "ptr")]
mod func;
mod hash;
mod held;
mod leaves;
mod opaque;
mod params;
mod scalars;
mod sealed;
mod split;
mod stored;
mod structure;
mod variable;
pub mod vars;
mod witness;

pub use absurd::Absurd;
pub use dynamic::{Described, Dynamic};
#[cfg(target_has_atomic = "ptr")]
pub use func::Func;
pub use opaque::Opaque;
pub use params::{DataParams, Dynamics};
pub use sealed::{MapsSealed, Offered};
pub use split::{Equates, Split};
pub use stored::{Storage, Stored};
pub use variable::{Var, Variable, match_index, match_witness};
pub use witness::{Assumed, Is, assume, require_true_witness};

pub(crate) use convert::convert;
pub(crate) use ends::{Ends, codec_of_end};
#[cfg(feature = "std")]
pub(crate) use hash::hash_unordered;
pub(crate) use hash::{hash_items, hash_of, hash_std};
pub(crate) use held::{pack, unpack};
pub(crate) use params::describe;
pub(crate) use sealed::{SealedMap, map_field_ref};
pub(crate) use stored::{Blanket, HashFn, MapRef, Own, codec};
pub(crate) use structure::map_ref;
#[cfg(any(feature = "typewit", target_has_atomic = "ptr"))]
pub(crate) use witness::require_check;

use core::fmt::Debug;

use crate::shape::Codec;

/// A type that a [variable](vars) can hold.
///
/// Std's leaves and containers have it. `#[derive(GadtMap)]` adds it to every type that has the
/// supertraits. An empty impl makes a leaf of any other type of yours, and [`Opaque`] does the
/// same for a foreign one. An arrow cannot go into a leaf.
///
/// ```
/// use gadtmap::{Data, vars::A};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Span(u32, u32);
///
/// impl Data for Span {}
///
/// let held = A::new(vec![Span(0, 4)]);
/// assert_eq!(held.downcast(), Ok(vec![Span(0, 4)]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Data`, so a variable cannot hold it",
    label = "not `Data`",
    note = "for a type of your own, add `#[derive(Clone, Debug, PartialEq, GadtMap)]`; it must also be `Send + Sync + 'static`",
    note = "for a foreign type that has those traits, wrap the value in `gadtmap::Opaque`",
    note = "for one that lacks them, use a type that has them, such as `io::ErrorKind` for `io::Error`, or keep it behind an `Arc` in a struct with `impl Data`, which compares by `Arc::ptr_eq`",
    note = "for a type parameter, declare it as `T: gadtmap::Data`",
    note = "only a type with no variables can have an index that is not `Data`: there, turn on gadtmap's `typewit` feature, make the witness a `typewit::TypeEq`, write `to_left` for `cast`, and add `#[gadt(constructors)]`"
)]
pub trait Data: Clone + Debug + PartialEq + Send + Sync + 'static {
    #[doc(hidden)]
    const CODEC: Codec<Self> = Codec::LEAF;

    /// It stands apart from the codec, which then needs no other type's to be evaluated.
    #[doc(hidden)]
    const HOLDS_VARIABLE: bool = false;

    /// Its name, if it is a variable. A const can compare these, and cannot compare `TypeId`s.
    #[doc(hidden)]
    const VARIABLE_LETTER: Option<u8> = None;
}

/// The supertraits of [`Data`], under one name.
pub trait Storable: Clone + Debug + PartialEq + Send + Sync + 'static {}

impl<T: Clone + Debug + PartialEq + Send + Sync + 'static> Storable for T {}
