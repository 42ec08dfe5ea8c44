//! Everything that generated code names. None of it is public API through this module, which may
//! change in any release.
//!
//! The derive sees only the tokens of a declaration. It cannot tell whether a field's type is
//! `Clone`, is an alias, or can be mapped at all. Nor can it put bounds on the fields' types,
//! because those overflow on recursive types. So it writes expressions that leave each decision to
//! the compiler, by autoref specialisation. [`probe`] explains that technique, and is the file to
//! read first.
//!
//! Besides the re-exports and a few small functions in this file, there are two groups of files.
//! The first group picks the handler of a field:
//!
//! - `closed.rs` picks the handler of a closed type, such as `String` or `Box<Expr<i64>>`.
//! - `by_ref.rs` picks how to map a borrowed field, for methods such as `fmap_ref`.
//! - `offer.rs` makes a handler offer a typed map, if its type is a sealed type.
//! - `defaults.rs` makes the same offer for a type that only a parameter's default names.
//!
//! The second group makes one mistake in a declaration give one clear compile error:
//!
//! - `rules.rs` has the macro `rule!`, which declares a trait that carries an error message.
//! - `field_type.rs` finds out which rule a field's type breaks, if it breaks any.
//! - `fit.rs` keeps the other generated methods from repeating an error that `walk_fields` gives.
//!
//! The remaining file, `unbox.rs`, lets a typed constructor take the content of a `DeepBox`.
//!
//! For example, to enforce the rule that a mapped type has no `Drop`, the derive writes:
//!
//! ```text
//! if false { rules::WithoutDrop::proof(probe::Probe::<Self>::NEW.has_drop()); }
//! ```
//!
//! The statement never runs. `has_drop` returns a `Diagnosis<NoFault>` unless `Self` implements
//! `Drop`. For a type that does, it returns a diagnosis that `WithoutDrop::proof` does not accept,
//! and rustc prints the message that is attached to `WithoutDrop`.

mod by_ref;
mod closed;
mod defaults;
mod field_type;
mod fit;
mod offer;
pub mod probe;
pub mod rules;
mod unbox;

pub use core::marker::{Copy, PhantomData, Sized};
pub use core::prelude::v1::{Clone, Default, Err, Ok, Result};
pub use core::primitive::{bool, usize};
pub use core::unreachable;

pub use alloc::boxed::Box;

pub use by_ref::{Borrowing, refuse_lending, require_by_ref};
pub use closed::ClosedType;
pub use defaults::{Defaults, HasGenericDefault, InDefault};
pub use field_type::{
    ChangesOnlyWhereMapped, FieldTypeQuery, HasItsBounds, HidesNoStructure, MappableInAField,
    MappableItemByItem, NotACell, NotACellAtAVariable,
};
pub use fit::{FieldHandler, FitsAnything, FitsExactly, MaybeWithTable, NoFault, TableLookup};
pub use offer::{ByShape, Offer};
pub use unbox::Unbox;

pub use crate::arrow::{ByRef, ByValue};
pub use crate::containers::{ByElements, ByEntries, Elements, Emptying, Entries, Via};
pub use crate::data::{
    Assumed, Storage, Stored, Variable, assume, match_index, match_witness, require_true_witness,
};
pub use crate::engine::{Check, RebuildKind, Rebuilder, WalkKind};
pub use crate::methods::{HasMappedParameter, MultiMaps};
pub use crate::reflect::{ALL_PARAMS, LazyType, NOWHERE, TypeFlags, TypeHead, TypeInfo};
pub use crate::shadow::{Choice, PlainVariants, Private, PrivateField, Unpacks, Variant};
pub use crate::shape::tag::{D0, D1, D2, D3, D4, D5, D6, D7};
pub use crate::shape::{
    AnyName, AssociatedTable, Changed, ClonesRest, Codecs, ConstArgument, Declaration, DependsOn,
    Direct, Facts, FieldLocation, Handler, Handlers, HasEntry, Here, IfStatic, IsTypeEq, Keep,
    KnownStatic, LateError, Located, MayBeSealed, NameHash, Over, PicksHandlers, Proper,
    ProvesStatic, Rebuild, RebuildRef, RefHandler, RefHandlers, SealedType, Shape, TakesTable,
    Temporaries, There, Total, TypeOrConst, TypeSearch, Unchanged, Unlisted, Unmapped, Unvisited,
    WithStaticProof, WithTable, flat,
};
pub use crate::{Arrows, Data, Fallible, Functor, GadtMap, MultiFunctor, Reindex, vars};

use crate::engine::{Blame, Conversion};

/// The items that the shadow of a `#[checked]` function names.
pub mod shadow {
    pub use crate::shadow::*;
    pub use crate::shape::{Here, NameHash, There};
}

/// The fallback traits for autoref specialisation, which generated code imports with a glob.
///
/// Method lookup considers a trait only if it is in scope. The imports are anonymous, so they
/// cannot clash with a user's names.
pub mod prelude {
    pub use super::by_ref::{CloningFallback as _, NotByRef as _};
    pub use super::closed::{ClosedData as _, ClosedOpaque as _};
    pub use super::defaults::AsksNothing as _;
    pub use super::field_type::{FindsFault as _, NotRefused as _};
    pub use super::fit::TrustedFallback as _;
    pub use super::offer::OfferFallback as _;
    pub use super::probe::{NotTotal as _, ProbeFallback as _};
}

/// The second field of an [`Over`] for an actual type constructor, such as `Vec<T>`. The other case
/// is an alias of its own argument, such as `type Same<T> = T`.
pub const DIRECT: PhantomData<Direct> = PhantomData;

/// A numbered copy of `Default`, for a `#[gadt(default)]` field whose type has a lifetime.
///
/// A typed constructor needs a `Default` bound for each such field. But rustc cannot choose between
/// two bounds that differ only in their lifetimes, such as `Name<'a>: Default` and
/// `Name<'b>: Default`. `N` is the number of the constructor's argument, which makes each bound a
/// different trait.
pub trait NthDefault<const N: usize> {
    /// Calls [`Default::default`].
    fn default() -> Self;
}

impl<X: Default, const N: usize> NthDefault<N> for X {
    #[inline]
    fn default() -> Self {
        Default::default()
    }
}

/// Converts one field for a typed constructor or for its `into_*` method.
///
/// For example, `Expr::pair` converts an `Expr<i64>` to the `Expr<A>` that the field holds, and
/// `into_pair` converts it back.
#[inline]
pub fn convert_field<X, Y, H: Handler<X, Y>>(handler: H, value: X, rebuilder: &Rebuilder<'_>) -> Y {
    let Ok(converted) = handler.map::<Conversion>(value, rebuilder);
    converted
}

/// Runs `unpack`, which converts the fields in an `into_*` method such as `into_pair`.
///
/// If a conversion finds ill-typed data, the panic is reported at the line that called that method.
#[inline]
#[track_caller]
pub fn unpacking<R>(unpack: impl FnOnce(&Rebuilder<'_>) -> R) -> R {
    Blame::caller(|blame| unpack(&Rebuilder::blaming(blame)))
}

/// Calls `arms` in a separate stack frame. `arms` matches the variants of an enum that may recurse.
///
/// What remains of the caller handles only the leaf variants, and is small enough to be inlined.
/// `value` and `state` are passed as arguments so that they stay in registers, which they would not
/// if the closure captured them.
#[inline(never)]
pub fn branch<X, State, R>(value: X, state: State, arms: impl FnOnce(X, State) -> R) -> R {
    arms(value, state)
}
