//! What generated code names. None of it is public API: it may change in any release.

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
    ProvesStatic, Rebuild, RebuildRef, RefHandler, RefHandlers, Sealed, Shape, TakesTable,
    Temporaries, There, Total, TypeOrConst, TypeSearch, Unchanged, Unlisted, Unmapped, Unvisited,
    WithStaticProof, WithTable, flat,
};
pub use crate::{Arrows, Data, Fallible, Functor, GadtMap, MultiFunctor, Reindex, vars};

use crate::engine::{Blame, Conversion};

/// What the shadow of a `#[checked]` function names.
pub mod shadow {
    pub use crate::shadow::*;
    pub use crate::shape::{Here, NameHash, There};
}

/// What generated code needs in scope.
pub mod prelude {
    pub use super::by_ref::{CloningFallback as _, NotByRef as _};
    pub use super::closed::{ClosedData as _, ClosedOpaque as _};
    pub use super::defaults::AsksNothing as _;
    pub use super::field_type::{FindsFault as _, NotRefused as _};
    pub use super::fit::TrustedFallback as _;
    pub use super::offer::OfferFallback as _;
    pub use super::probe::{NotTotal as _, ProbeFallback as _};
}

/// The second field of an [`Over`] whose type is no alias of its argument.
pub const DIRECT: PhantomData<Direct> = PhantomData;

/// `Default`, as a typed constructor asks it of its `N`th argument if that type has a lifetime.
///
/// rustc cannot choose between two bounds of one trait whose types differ only in their lifetimes.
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

/// Packs or unpacks the variables in one argument of a typed constructor.
#[inline]
pub fn convert_field<X, Y, H: Handler<X, Y>>(handler: H, value: X, rebuilder: &Rebuilder<'_>) -> Y {
    let Ok(converted) = handler.map::<Conversion>(value, rebuilder);
    converted
}

/// Runs the conversions of an `into_*` method. Ill-typed data panics at the line of its caller.
#[inline]
#[track_caller]
pub fn unpacking<R>(unpack: impl FnOnce(&Rebuilder<'_>) -> R) -> R {
    Blame::caller(|blame| unpack(&Rebuilder::blaming(blame)))
}

/// Runs the `arms` that may recurse in a frame of their own. Its arguments stay in registers, as
/// what a closure captures would not.
#[inline(never)]
pub fn branch<X, State, R>(value: X, state: State, arms: impl FnOnce(X, State) -> R) -> R {
    arms(value, state)
}
