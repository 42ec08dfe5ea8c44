//! The traits that describe a type, and the handlers that lead the two passes through its values.
//!
//! The check and the rebuild (in `engine`) know nothing about any particular type, and a type knows
//! nothing about how it is being mapped. This module connects them. It has two halves, which call
//! each other:
//!
//! - A *type* describes one level of itself. [`Shape`] lists its parameters. [`Rebuild`] and
//!   [`RebuildRef`] have the methods that pass each of its fields to a handler. The derive writes
//!   these impls for a user's type, and `containers` has them for std's types.
//! - A *handler* is a small value that knows how to check an `X` and how to map it to a `Y`. It
//!   implements [`Handler<X, Y>`](Handler). That trait's documentation explains the model in full,
//!   and has a table of all the handlers.
//!
//! # An example
//!
//! A type is given one handler for each of its parameters. From those it builds a handler for each
//! field, which has the same structure as the field's type. In outline, the derive writes this:
//!
//! ```text
//! struct Tree<T> { item: T, children: Vec<Tree<T>> }
//!
//! fn rebuild_fields(self, (t, ()), rebuilder) {   // `t` is the handler of `T`.
//!     Tree {
//!         item: t.map(self.item, rebuilder),
//!         children: Over(Over(t)).map(self.children, rebuilder),
//!     }
//! }
//! ```
//!
//! In `tree.fmap(f)`, the handler `t` calls `f`. The outer [`Over`] stands for the `Vec`. It calls
//! the `rebuild_fields` of `Vec`, and passes `Over(t)` as the handler of the elements. That inner
//! `Over` stands for `Tree`, so it calls the `rebuild_fields` above with `t` again. The check
//! recurses in the same way, through `walk_fields`.
//!
//! # The files
//!
//! | Topic | File | Job |
//! |---|---|---|
//! | Types | `mod.rs` | Has `Shape`, `Rebuild` and the marker traits |
//! | | `list.rs` | Has type-level lists, such as the list of a type's parameters |
//! | | `facts.rs` | Has what is known of a type at compile time |
//! | | `search.rs` | Finds out at run time what a type contains through other types |
//! | | `codec.rs` | Has the vtable of a `Data` type |
//! | | `tag.rs` | Lets the compiler prove that two type constructors differ |
//! | Handlers | `handler.rs` | Has `Handler` |
//! | | `handler_list.rs`, `handler_macros.rs` | Have the traits for lists of handlers, and two macros for their impls |
//! | | `over.rs` | Has the handler of a type constructor with arguments |
//! | | `pick.rs` | Turns the handlers of written arguments into those of parameters |
//! | | `associated.rs` | Passes the handlers of associated types to the types in fields |
//! | | `closed.rs`, `unmapped.rs`, `keep.rs` | Have the handlers that change nothing |
//! | | `unknown.rs` | Has the handler of a parameter whose arrow is to be solved for |
//! | | `shared.rs`, `pointer_visit.rs` | Map a shared `Rc` or `Arc` only once |
//! | | `lending.rs` | Shows a function the items of a borrowed value |
//! | One level | `level_walk.rs`, `slow_path.rs` | Take the check into one level of a value |
//! | | `level.rs`, `level_by_ref.rs` | Take the rebuild into one level of a value |
//! | Support | `if_static.rs`, `static_proof.rs` | Prove that a handler's types are `'static` |
//! | | `sameness.rs` | Says whether a handler's two types are the same |
//! | | `carries_terms.rs`, `packed.rs` | Store terms in handlers |
//! | | `late.rs` | Reports a post-monomorphisation error at the user's field |

mod associated;
mod carries_terms;
mod closed;
mod codec;
mod facts;
mod handler;
mod handler_list;
mod handler_macros;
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
pub use handler::{Handler, RefHandler};
pub use handler_list::{Handlers, RefHandlers};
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
pub(crate) use codec::{AsTuple, Canonicaliser, LazyCodec, ParamCodecs, Parts, optional};
pub(crate) use handler::{constrain, map_clone};
pub(crate) use handler_macros::{all, forward};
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

/// A generic type whose structure gadtmap knows, such as `Vec<T>` or a type that derives `GadtMap`.
///
/// This trait lists the parameters that a map can change. Its lists are types, written as nested
/// pairs. For `Result<T, E>`, [`Params`](Self::Params) is `(T, (E, ()))`.
// A `GadtMap` bound brings the names of this trait's items into scope. So give a new item a name
// that users' traits are unlikely to have, or `X::Name` would become ambiguous in their generic
// code.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped",
    label = "gadtmap does not know the structure of this type",
    note = "for a type of your own, add `#[derive(GadtMap)]` to it"
)]
pub trait Shape: Sized {
    /// The list of the mapped parameters, followed by the `fixed` parameters that serve as indices.
    type Params: Params;

    /// The list of the `fixed` parameters that serve as indices. It is the last part of
    /// [`Params`](Self::Params).
    type UnmappedIndices: Params;

    /// The number of mapped parameters, written as a list with a `()` for each. For `Result<T, E>`
    /// it is `((), ((), ()))`.
    type Arity;

    /// [`TakesTable`] if the type looks up handlers in an [`AssociatedTable`], and otherwise `()`.
    #[doc(hidden)]
    type TableUse;

    /// [`MayBeSealed`] if the type's own declaration may make it a sealed type, and otherwise `()`.
    #[doc(hidden)]
    type VariableHolding;

    /// [`Temporaries`] if the type's own declaration keeps it from lending its items, and otherwise
    /// `()`.
    #[doc(hidden)]
    type OwnTemporaries;

    /// The digits of a derived type's [`tag`], as a tuple of one. It is `()` for a type that gets
    /// its tag from `containers/tags.rs`.
    #[doc(hidden)]
    type TagDigits;

    /// What is known of the type at compile time.
    #[doc(hidden)]
    const FACTS: Facts;

    /// The type and const arguments that are not in [`Params`](Self::Params), such as the `K` of
    /// `BTreeMap<K, V>` and the `N` of `[T; N]`.
    #[doc(hidden)]
    const FIXED: &'static [LazyType] = &[];

    /// A description of the type's ends, if it is one of std's ranges that are sealed types.
    #[doc(hidden)]
    const RANGE_ENDS: Option<RangeInfo> = None;

    /// Returns the identity of the type constructor. `Vec<u8>` and `Vec<bool>` have the same head.
    #[doc(hidden)]
    fn head() -> &'static TypeHead;

    /// Tells the search about each type constructor that the fields mention.
    #[doc(hidden)]
    fn search_field_types(_search: &mut TypeSearch) {}

    /// Compiles only if the declaration keeps the rules that the derive cannot decide from tokens,
    /// such as that a parameter which a variable stands for is `Data`. It does nothing at run time.
    #[doc(hidden)]
    fn prove_legal() {}

    /// Returns a codec for each parameter that the type's own bounds show to be `Data`, and `None`
    /// for each of the others.
    #[doc(hidden)]
    #[inline]
    fn codecs() -> Codecs<Self> {
        Self::Params::NO_CODECS
    }

    /// Returns the address that this value points to, if it is an `Rc` or an `Arc` with other
    /// owners.
    #[doc(hidden)]
    #[inline]
    fn shared_address(&self) -> Option<usize> {
        None
    }

    /// Returns a clone of this value, if it is an `Rc` or an `Arc`.
    #[doc(hidden)]
    #[inline]
    fn another_owner(&self) -> Option<Self> {
        None
    }
}

/// The list of the `fixed` parameters of `X` that serve as indices.
pub(crate) type FixedIndices<X> = <X as Shape>::UnmappedIndices;

/// A type that a map can rebuild with its parameters replaced by the list `Ys`.
///
/// For example, `Vec<i64>` implements `Rebuild<(String, ())>`, and its [`Remapped`](Self::Remapped)
/// type is then `Vec<String>`.
// Each method goes through the fields in the order of their declaration. A `GadtMap` bound brings
// the names of these items into scope, so they are names that users' traits are unlikely to have.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to map to the parameters `{Ys}`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsTo<U>` for `fmap`, `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait Rebuild<Ys: Params>: Shape {
    /// The type of the result: the same type constructor, with the parameters `Ys`.
    type Remapped: Shape<Params = Ys>;

    /// Leads the check through one level of the value. It names the constructor, matches the
    /// indices, and passes each field to its handler. `params` has a handler for each parameter.
    #[doc(hidden)]
    fn walk_fields<'v, W: WalkKind, L: Handlers<Self::Params, Ys>>(
        &'v self,
        params: L,
        check: &mut Check<'v>,
    );

    /// Consumes the value, maps each field with its handler, and builds the result.
    ///
    /// After a function fails, the later fields are still passed to their handlers, which call no
    /// more functions. That takes a deep value apart one level at a time, where dropping it could
    /// overflow the stack.
    #[doc(hidden)]
    fn rebuild_fields<L: Handlers<Self::Params, Ys>, R: RebuildKind>(
        self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Remapped, R>;

    /// Like [`rebuild_fields`](Self::rebuild_fields), but always inlined in an optimised build.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rebuild_fields_inlined<L: Handlers<Self::Params, Ys>, R: RebuildKind>(
        self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Remapped, R> {
        self.rebuild_fields(params, rebuilder)
    }

    /// Maps each field in place. It is called only if no Rust type changes. It never returns early,
    /// even after a function has failed.
    #[doc(hidden)]
    fn update_fields<L: Handlers<Self::Params, Ys>>(
        &mut self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    );

    /// Calls `then` if `Ys: 'static` is enough to make [`Remapped`](Self::Remapped) `'static`. That
    /// is not so for a type with a lifetime parameter, which keeps this default.
    #[doc(hidden)]
    fn if_static(_then: &mut dyn IfStatic<Self::Remapped>)
    where
        Ys: 'static,
    {
    }
}

/// A type that can be rebuilt with its parameters unchanged. Every well-formed type with a
/// [`Shape`] has this trait, through a blanket impl.
pub trait Mappable: Shape + Rebuild<<Self as Shape>::Params, Remapped = Self> {}

impl<X: Shape + Rebuild<<X as Shape>::Params, Remapped = X>> Mappable for X {}

/// A type that can be mapped through a reference, as `fmap_ref` does. `Xs` lists its own
/// parameters, and `Ys` lists those of the result.
///
/// `derive(Functor)` implements it.
// It has no supertrait, so that `derive(Functor)` without `derive(GadtMap)` gives only one error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by reference",
    note = "this needs `#[derive(Functor)]`, and the fields that are not mapped must be `Clone`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait RebuildRef<Xs: Params, Ys: Params> {
    /// The type of the result, which is the same as [`Rebuild::Remapped`].
    type Target;

    /// Maps each field in order, and clones the parts that are not mapped.
    #[doc(hidden)]
    fn rebuild_ref<'a, R: RebuildKind, L: RefHandlers<'a, Xs, Ys>>(
        &'a self,
        params: L,
        rebuilder: &Rebuilder<'_>,
    ) -> Result<Self::Target, R>;
}

/// A type whose fields that mention no generic parameter are all `Clone`.
///
/// A map by reference, such as `fmap_ref`, has to clone the fields that it does not map. For
/// `struct Named<T>(String, T)`, this trait holds because `String` is `Clone`.
// These bounds could go on the impl of `RebuildRef`, but rustc would then check the body of that
// impl much more slowly.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by reference",
    note = "this needs `#[derive(Functor)]`, and the fields that are not mapped must be `Clone`",
    note = "in generic code, write a bound from `gadtmap::bounds`: `MapsRefTo<U>` for `fmap_ref`, their `Multi` forms for several parameters, or `Borrows<'a>` for `each_ref`"
)]
pub trait ClonesRest {}

/// A type over which every function can be mapped, so that a map of it is never refused.
///
/// `Vec<T>` has this trait, and so does each type that derives `Functor`. A type with a [restricted
/// constructor](../../manual/glossary/index.html#restricted-constructor) does not.
///
/// `Changes` says which of the type's generic arguments a function may change. The trait does not
/// hold if one of those is a `fixed` parameter that serves as an index.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to take every function",
    label = "`fmap` would have to go through this type",
    note = "add `#[derive(Functor)]` to it",
    note = "if it has a restricted constructor it cannot have `fmap`: use `try_map`",
    note = "a type that holds a mapped `Func` has only `try_map` too"
)]
pub trait Total<Changes = ()> {
    /// Compiles only if the types in the fields are `Total` too. It does nothing at run time.
    #[doc(hidden)]
    fn prove_total() {}
}

/// Marks a written argument that a function may change, in the list `Changes` of [`Total`]. An
/// argument that no function changes is marked with `()`.
pub enum Changed {}

/// Holds for a list `Changes` of [`Total`] in which the argument at position `P` is not
/// [`Changed`]. A derived `Total` impl requires it for each fixed index.
#[diagnostic::on_unimplemented(
    message = "`fmap` would change a `fixed` index of this type",
    label = "not every function maps over an index",
    note = "make the parameter `fixed` in this type too, or remove `Functor` and use `try_map`"
)]
pub trait Unchanged<P> {}

#[diagnostic::do_not_recommend]
impl<P, Changes: Nth<P, Item: IsUnit>> Unchanged<P> for Changes {}

/// Holds only for `()`. A bound on this trait can fail with our own error message, whereas a bound
/// such as `Item = ()` cannot.
pub trait IsUnit {}

impl IsUnit for () {}

/// Marks a proper GADT, which is a type with a restricted constructor.
pub trait Proper {}

/// Marks a sealed type, in which no variable can stand for a type argument. The cause is a `TypeEq`
/// field, or a bound that variables do not meet, as in `struct Key<T: Ord>(T)`. Ranges such as
/// `Range<T>` have this trait too.
pub trait SealedType {}

/// The [`Shape::VariableHolding`] of a type that is [`SealedType`], or has a field that may be a
/// `TypeEq`.
pub enum MayBeSealed {}

/// Holds only for `typewit::TypeEq`. The derive sees only tokens, so it uses this bound to tell
/// that type from a user's type of the same name.
pub trait IsTypeEq {}
