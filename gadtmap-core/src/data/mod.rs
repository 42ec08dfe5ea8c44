//! Variables, the data that they hold, witnesses and `Func`.
//!
//! A variable such as `A` holds one value of any [`Data`] type, much as a `Box<dyn Any>` does. So
//! the same data can have several Rust types: `(1, true)` may be an `(i64, bool)`, an `(A, B)` or
//! an `A`. A *conversion* changes data from one of those types to another.
//!
//! A variable keeps its data at the Rust type that it was given. The data is *canonicalised* only
//! when the rebuild has to go into it and has no typed map for it, or when it is wanted at another
//! type. Canonicalising puts the variable `A` at each type parameter, one level at a time. All the
//! types of one type constructor share that *canonical form*, so a conversion can go through it
//! without knowing both types at once:
//!
//! ```text
//! (i64, Vec<u8>)  --canonicalise-->  (A, A)  --restore-->  (B, Vec<u8>)
//! ```
//!
//! A *sealed type*, such as `Key<T>` with `T: Ord`, has no canonical form. A *leaf*, such as
//! `String`, has no parts that an arrow could go into.
//!
//! The files fall into five groups.
//!
//! - Variables. `vars.rs` has the types `A` to `P`. `variable.rs` has their handlers, and matches
//!   an arrow against an index. `dynamic.rs` has the handler for the parameters of held data.
//! - Witnesses. `witness.rs` has `Is`. `split.rs` and `absurd.rs` have the bounds of its methods.
//! - Codecs. Each `Data` type has a vtable, its [`Codec`]. `scalars.rs` writes the codecs of the
//!   scalars. `stored.rs` builds one from a type's impl of [`Stored`], with the help of
//!   `structure.rs`, `params.rs` and `hash.rs`. `leaves.rs` and `opaque.rs` declare the leaves.
//! - Using a codec. `held.rs` packs and unpacks data, and `convert.rs` converts it. `sealed.rs`
//!   maps sealed types, and `ends.rs` converts ranges.
//! - Functions. `func/` has `Func`, a function that is `Data`.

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
/// You rarely implement this trait by hand:
///
/// - Most types of std have it, including numbers, strings, tuples and containers.
/// - `#[derive(GadtMap)]` gives it to each of your types that has the supertraits.
/// - [`Opaque`] wraps a type from another crate, and the wrapper has it.
///
/// For a type of your own that does not derive `GadtMap`, write an empty impl:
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
///
/// An empty impl makes the type a *leaf*, as `Opaque` does. A function can map a leaf as a whole,
/// but an [arrow](manual/glossary/index.html#arrow) cannot reach the values inside it.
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
    /// The vtable by which a variable stores, converts and maps data of this type.
    #[doc(hidden)]
    const CODEC: Codec<Self> = Codec::LEAF;

    /// Whether the type is a variable or has one among its parameters, as `Vec<A>` does.
    ///
    /// This is not a field of the codec, so that evaluating one type's codec does not have to
    /// evaluate the codecs of its parameters.
    #[doc(hidden)]
    const HOLDS_VARIABLE: bool = false;

    /// The letter that names the type if it is a variable, such as `b'A'`.
    ///
    /// A const can compare two letters, whereas it cannot compare two `TypeId`s.
    #[doc(hidden)]
    const VARIABLE_LETTER: Option<u8> = None;
}

/// A type that has all the supertraits of [`Data`]. This trait is only a short name for them.
pub trait Storable: Clone + Debug + PartialEq + Send + Sync + 'static {}

impl<T: Clone + Debug + PartialEq + Send + Sync + 'static> Storable for T {}
