//! What the derive, or a std container, says about a type, and the handlers that walk it.
//!
//! For each field, generated code writes a small value that mirrors the field's type, with the
//! handlers of parameters and variables at its leaves. The check and the rebuild both follow it.

mod associated;
mod carries_terms;
mod closed;
mod codec;
mod facts;
mod handler;
mod if_static;
mod keep;
mod late;
mod lending;
mod level;
mod level_by_ref;
mod level_walk;
mod list;
mod over;
mod packed;
mod pick;
mod pointer_visit;
mod sameness;
mod search;
mod shared;
mod slow_path;
mod static_proof;
pub mod tag;
mod unknown;
mod unmapped;

pub use associated::{
    AnyName, AsksForOffers, AssociatedTable, HasEntry, NameHash, NotClosed, TakesTable, Unlisted,
    WithTable,
};
pub use carries_terms::CarriesTerms;
pub use closed::{Closed, Keep};
pub use codec::{Codec, Codecs};
pub use facts::{Declaration, Facts};
pub use handler::{Handler, Handlers, RefHandler, RefHandlers};
pub use if_static::{IfStatic, KnownStatic, NotKnownStatic};
pub use late::{FieldLocation, LateError, Located};
pub use lending::{OnlyValues, Temporaries, Unvisited};
pub use list::{Here, Nth, Params, There};
pub use over::{Alias, Direct, Over};
pub use pick::{PicksHandlers, flat};
pub use sameness::Sameness;
pub use search::TypeSearch;
pub use shared::Shared;
pub use static_proof::{ProvesStatic, WithStaticProof};
pub use unmapped::{ConstArgument, DependsOn, TypeOrConst, Unmapped};

pub(crate) use carries_terms::carries_terms;
pub(crate) use codec::{AsTuple, Eraser, LazyCodec, ParamCodecs, Parts, optional};
pub(crate) use handler::{all, constrain, forward, map_clone};
pub(crate) use late::refuse_if;
pub(crate) use lending::lend;
pub(crate) use level_walk::call;
pub(crate) use list::{arity, for_each_tuple, list};
pub(crate) use packed::PackedTerm;
pub(crate) use pick::Flat;
pub(crate) use search::{info, properties};
pub(crate) use slow_path::traced;
pub(crate) use unknown::walk_leaf;

use crate::engine::{Check, RebuildKind, Rebuilder, WalkKind};
use crate::reflect::{LazyType, RangeInfo, TypeHead};
use facts::reserve;

/// A type constructor that can be mapped.
// A `GadtMap` bound brings the names of its items into scope. A new one must be a name that users'
// traits lack, or `X::Name` would become ambiguous in their generic code.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped",
    label = "gadtmap does not know the structure of this type",
    note = "for a type of your own, add `#[derive(GadtMap)]` to it"
)]
pub trait Shape: Sized {
    /// The parameters that take an arrow, and then the fixed ones that serve as indices.
    type Params: Params;

    /// The end of that list: the fixed parameters that serve as indices.
    type UnmappedIndices: Params;

    /// A list with a `()` for each parameter that takes an arrow.
    type Arity;

    /// [`TakesTable`], or `()` if it looks up no associated type.
    #[doc(hidden)]
    type TableUse;

    /// [`MayBeSealed`], or `()` if its own declaration lets a variable open it.
    #[doc(hidden)]
    type VariableHolding;

    /// [`Temporaries`], or `()` if its own declaration lets it lend its items.
    #[doc(hidden)]
    type OwnTemporaries;

    /// The digits of its tag in a tuple of one, or `()` if `containers/tags.rs` gives it a tag.
    #[doc(hidden)]
    type TagDigits;

    /// What is known of it when it is compiled.
    #[doc(hidden)]
    const FACTS: Facts;

    /// Its other type and const arguments.
    #[doc(hidden)]
    const FIXED: &'static [LazyType] = &[];

    /// What its ends are, if it is a range that variables hold whole.
    #[doc(hidden)]
    const RANGE_ENDS: Option<RangeInfo> = None;

    /// The identity of the type constructor.
    #[doc(hidden)]
    fn head() -> &'static TypeHead;

    /// Visits the type constructors in the fields.
    #[doc(hidden)]
    fn search_field_types(_search: &mut TypeSearch) {}

    /// Compiles if the type keeps the rules that only types can decide.
    #[doc(hidden)]
    fn prove_legal() {}

    /// The codec of each parameter that the type's own bounds show to be `Data`.
    #[doc(hidden)]
    #[inline]
    fn codecs() -> Codecs<Self> {
        Self::Params::NO_CODECS
    }

    /// Where it points, if it is a pointer with other owners.
    #[doc(hidden)]
    #[inline]
    fn shared_address(&self) -> Option<usize> {
        None
    }

    /// Another owner, if it is a pointer that can have one.
    #[doc(hidden)]
    #[inline]
    fn another_owner(&self) -> Option<Self> {
        None
    }
}

pub(crate) type FixedIndices<X> = <X as Shape>::UnmappedIndices;

/// A type that can be had with the parameters `Ys`. Each method goes through the fields in order.
///
/// A `GadtMap` bound brings these names into scope, so they are ones that users' traits lack.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to map to the parameters `{Ys}`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsTo<U>` for `fmap`, `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait Rebuild<Ys: Params>: Shape {
    /// The same type constructor at `Ys`.
    type Remapped: Shape<Params = Ys>;

    /// Shows `check` the value's constructor, its indices and its fields.
    #[doc(hidden)]
    fn walk_fields<'v, W: WalkKind, L: Handlers<Self::Params, Ys>>(
        &'v self,
        params: L,
        check: &mut Check<'v>,
    );

    /// Maps each field.
    ///
    /// After a function fails, the later fields are still passed to their handlers, which call
    /// nothing. That takes a deep value apart level by level, where dropping it would overflow.
    #[doc(hidden)]
    fn rebuild_fields<L: Handlers<Self::Params, Ys>, R: RebuildKind>(
        self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Remapped, R>;

    /// Does what `rebuild_fields` does, and is always inlined when optimising.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rebuild_fields_inlined<L: Handlers<Self::Params, Ys>, R: RebuildKind>(
        self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Remapped, R> {
        self.rebuild_fields(params, rebuilder)
    }

    /// Maps each field where it lies. It is called only if no type changes, and it never stops.
    #[doc(hidden)]
    fn update_fields<L: Handlers<Self::Params, Ys>>(
        &mut self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    );

    /// Calls `then`, if the output borrows nothing that its parameters do not.
    #[doc(hidden)]
    fn if_static(_then: &mut dyn IfStatic<Self::Remapped>)
    where
        Ys: 'static,
    {
    }
}

/// A type that can be had with its own parameters, as every well-formed one can.
pub trait Mappable: Shape + Rebuild<<Self as Shape>::Params, Remapped = Self> {}

impl<X: Shape + Rebuild<<X as Shape>::Params, Remapped = X>> Mappable for X {}

/// A type that can be rebuilt from a reference, with the parameters `Ys` for its own, `Xs`.
///
/// It has no supertrait, so that a lone `derive(Functor)` gives one error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by reference",
    note = "this needs `#[derive(Functor)]`, and the fields that are not mapped must be `Clone`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait RebuildRef<Xs: Params, Ys: Params> {
    /// [`Rebuild::Remapped`].
    type Target;

    /// Maps each field in order, and clones what is not mapped.
    #[doc(hidden)]
    fn rebuild_ref<'a, R: RebuildKind, L: RefHandlers<'a, Xs, Ys>>(
        &'a self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Target, R>;
}

/// A type whose fields that mention no generics are `Clone`.
///
/// Those bounds would fit on [`RebuildRef`], but rustc checks a body much more slowly under them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by reference",
    note = "this needs `#[derive(Functor)]`, and the fields that are not mapped must be `Clone`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait ClonesRest {}

/// A type over which every function maps.
///
/// `Changes` says which of its written arguments a function may change. A fixed index must not change.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to take every function",
    label = "`fmap` would have to go through this type",
    note = "add `#[derive(Functor)]` to it",
    note = "if it has a restricted constructor it cannot have `fmap`: use `try_map`",
    note = "a type that holds a mapped `Func` has only `try_map` too"
)]
pub trait Total<Changes = ()> {
    /// Compiles if the types in the fields are total too.
    #[doc(hidden)]
    fn prove_total() {}
}

/// In the argument of [`Total`], a written argument that a function may change. Another is `()`.
pub enum Changed {}

/// Written arguments of which no function changes the one at the position `P`.
#[diagnostic::on_unimplemented(
    message = "`fmap` would change a `fixed` index of this type",
    label = "not every function maps over an index",
    note = "make the parameter `fixed` in this type too, or remove `Functor` and use `try_map`"
)]
pub trait Unchanged<P> {}

#[diagnostic::do_not_recommend]
impl<P, Changes: Nth<P, Item: IsUnit>> Unchanged<P> for Changes {}

/// Only `()`. A trait gives an error that can be worded, where an equality would not.
pub trait IsUnit {}

impl IsUnit for () {}

/// A type with a restricted constructor: a proper GADT.
pub trait Proper {}

/// A type that has a `TypeEq`, or bounds that variables lack, so that a variable holds it whole.
pub trait Sealed {}

/// [`Shape::VariableHolding`] of a type that is [`Sealed`], or may have a `TypeEq` in a field.
pub enum MayBeSealed {}

/// `typewit::TypeEq`. The derive cannot tell it from a user's type of that name.
pub trait IsTypeEq {}
