//! Describes the mappable types that do not derive `GadtMap`: std's types, `DeepBox`, and
//! containers from other crates.
//!
//! For std's types and `DeepBox`, this module has the impls that the derive would write: `Shape`,
//! `PicksHandlers`, `Rebuild`, `RebuildRef` and the traits that go with them. There is a file for
//! each family: `sequences.rs`, `maps.rs`, `tuples.rs`, `wrappers.rs`, `pointers.rs`, `ranges.rs`
//! and `deep_box.rs`. `markers.rs` and `type_eq.rs` cover `PhantomData` and the witnesses, which
//! hold no data. `tags.rs` gives a tag to each of these types.
//!
//! A container from another crate has no shape. The user puts an attribute on the field instead,
//! and `foreign/` has the handlers for those attributes.
//!
//! Most of the impls are written by the macros in this file. For example, this is all that
//! describes `Box<[X]>`:
//!
//! ```text
//! shape!(
//!     Box<[X]> => Box<[Y]>, [X Y H],
//!     Role::Collection, TypeHead::new("Box").with_syntax(Syntax::Slice)
//! );
//! stored!(impl[X: Data] Box<[X]> => Box<[A]>); // It is `Data`, with this canonical form.
//!
//! rebuild! {
//!     impl[X, Y] Box<[X]> => Box<[Y]>, list!(X) => list!(Y), [item], self, rebuilder;
//!     walk(check) { walk_items::<W, _, _>(self.iter(), item, check) }
//!     rebuild { rebuilder.collect(self, |it| item.map(it, rebuilder)) }
//!     update { self.iter_mut().for_each(|it| item.update(it, rebuilder)) }
//!     rebuild_ref { rebuilder.collect(self.iter(), |it| item.map_ref(it, rebuilder)) }
//! }
//! ```
//!
//! `item` is the handler of `X`. The four bodies check the slice, map it by value, change it in
//! place, and map it by reference.

mod deep_box;
mod foreign;
mod maps;
mod markers;
mod pointers;
mod ranges;
mod sequences;
mod tags;
mod tuples;
#[cfg(feature = "typewit")]
mod type_eq;
mod wrappers;

pub use deep_box::DeepBox;
pub use foreign::{
    ByElements, ByEntries, Cloning, Collection, Elements, Emptying, Entries, IteratingMut, Taking,
    Via,
};
pub use maps::OrderedKey;
#[cfg(feature = "std")]
pub use maps::hash::{HashedKey, KeptHasher};
pub use pointers::Unshare;
pub use ranges::ClonedEnds;

use crate::engine::{Check, WalkKind};
use crate::shape::Handler;

/// Implements `Shape`, `Total`, `ClonesRest` and `PicksHandlers` for a type whose written arguments
/// are exactly its engine parameters. `Vec<X>` is such a type, and `BTreeMap<K, X>` is not.
///
/// The arguments are, in order:
///
/// - The type before and after a map, as in `Vec<X> => Vec<Y>`.
/// - Three names for each parameter, as in `[X Y H]`: its type before a map, its type after the
///   map, and the type of its handler.
/// - Optionally `where [..]`, with the bounds that mapping the type needs.
/// - The type's `Role`. After a `;`, its flags and its `Shape::VariableHolding` may follow.
/// - Its `TypeHead`.
/// - Optionally, more items for the impl of `Shape`, in braces.
macro_rules! shape {
    (
        $Type:ty => $Target:ty, [$($X:ident $Y:ident $H:ident),*] $(where [$($bounds:tt)*])?,
        $role:expr $(; $flags:expr, $Holding:ty)?, $head:expr $(, { $($items:tt)* })?
    ) => {
        impl<$($X),*> $crate::shape::ClonesRest for $Type {}

        impl<$($X),*> $crate::shape::Shape for $Type {
            $crate::containers::identity!(
                [$($X),*], $crate::shape::Facts::of_std($role)$(.with($flags))?, $head
                $(, $Holding)?
            );
            $($($items)*)?
        }

        impl<Changes, $($X),*> $crate::shape::Total<Changes> for $Type {}

        impl<$($X, $Y, $H: $crate::shape::Handler<$X, $Y>),*>
            $crate::shape::PicksHandlers<$crate::shape::list!($($H),*), $Target> for $Type
        where
            $($($bounds)*)?
        {
            type Targets = $crate::shape::list!($($Y),*);
            type Picked = $crate::shape::list!($($H),*);

            #[inline(always)]
            fn pick(written: Self::Picked) -> Self::Picked {
                written
            }
        }
    };
}

/// Writes the required items of `Shape`, which say what type constructor this is.
///
/// It takes the engine parameters, the `Facts`, the `TypeHead` and optionally
/// `Shape::VariableHolding`.
macro_rules! identity {
    ([$($X:ident),*], $facts:expr, $head:expr) => {
        $crate::containers::identity!([$($X),*], $facts, $head, ());
    };
    ([$($X:ident),*], $facts:expr, $head:expr, $Holding:ty) => {
        type Params = $crate::shape::list!($($X),*);
        type UnmappedIndices = ();
        type Arity = $crate::shape::arity!($($X),*);
        type TableUse = ();
        type VariableHolding = $Holding;
        type OwnTemporaries = ();
        type TagDigits = ();

        const FACTS: $crate::shape::Facts = $facts;

        #[inline]
        fn head() -> &'static $crate::reflect::TypeHead {
            static HEAD: $crate::reflect::TypeHead = $head;
            &HEAD
        }
    };
}

/// Implements `Rebuild` and `RebuildRef` from four bodies. The module's documentation has an
/// example.
///
/// The names in brackets are bound to the handlers of the parameters in each body. In `walk`, `W`
/// is the kind of walk. In `rebuild` and `rebuild_ref`, `R` is the kind of rebuild.
///
/// Write `borrows K;` for a type with an argument `K` that is not mapped and may not be `'static`,
/// such as the key of a `BTreeMap`. `Rebuild::if_static` then keeps its default, which proves
/// nothing.
macro_rules! rebuild {
    (
        impl[$($generics:tt)*] $Type:ty => $Target:ty, $Xs:ty => $Ys:ty,
        [$($handler:ident),*], $this:ident, $rebuilder:ident;
        $(borrows $borrows:tt;)?
        walk($check:ident) $walk:block
        rebuild $rebuild:block
        update $update:block
        rebuild_ref $(where [$($bounds:tt)*])? $rebuild_ref:block
    ) => {
        impl<$($generics)*> $crate::shape::Rebuild<$Ys> for $Type {
            type Remapped = $Target;

            #[inline]
            fn walk_fields<'v, W, L>(&'v $this, _rest: L, $check: &mut $crate::engine::Check<'v>)
            where
                W: $crate::engine::WalkKind,
                L: $crate::shape::Handlers<Self::Params, $Ys>,
            {
                $(let ($handler, _rest) = $crate::shape::Handlers::split(_rest);)*
                $walk
            }

            #[inline]
            #[allow(unused_variables, reason = "a marker has nothing to map")]
            fn rebuild_fields<L, R>(
                $this, _rest: L, $rebuilder: &$crate::engine::Rebuilder<'_>,
            ) -> Result<$Target, R>
            where
                R: $crate::engine::RebuildKind,
                L: $crate::shape::Handlers<Self::Params, $Ys>,
            {
                $(let ($handler, _rest) = $crate::shape::Handlers::split(_rest);)*
                $rebuild
            }

            #[inline]
            #[allow(unused_variables, reason = "a marker has nothing to map")]
            fn update_fields<L>(&mut $this, _rest: L, $rebuilder: &$crate::engine::Rebuilder<'_>)
            where
                L: $crate::shape::Handlers<Self::Params, $Ys>,
            {
                $(let ($handler, _rest) = $crate::shape::Handlers::split(_rest);)*
                $update
            }

            $crate::containers::rebuild!(@if_static $Ys $(, $borrows)?);
        }

        impl<$($generics)*> $crate::shape::RebuildRef<$Xs, $Ys> for $Type where $($($bounds)*)? {
            type Target = $Target;

            #[inline]
            #[allow(unused_variables, reason = "a marker has nothing to map")]
            fn rebuild_ref<'a, R, L>(
                &'a $this, _rest: L, $rebuilder: &$crate::engine::Rebuilder<'_>,
            ) -> Result<$Target, R>
            where
                R: $crate::engine::RebuildKind,
                L: $crate::shape::RefHandlers<'a, $Xs, $Ys>,
            {
                $(let ($handler, _rest) = $crate::shape::RefHandlers::split_ref(_rest);)*
                $rebuild_ref
            }
        }
    };
    (@if_static $Ys:ty, $borrows:tt) => {};
    (@if_static $Ys:ty) => {
        fn if_static(then: &mut dyn $crate::shape::IfStatic<Self::Remapped>)
        where
            $Ys: 'static,
        {
            then.then();
        }
    };
}

/// Implements `Stored` and `Data` for a type whose canonical form is `$Canonical`.
///
/// An optional last argument is the function that hashes the canonical form. The default is its own
/// `Hash`. The `@as` form implements only `Stored`, for a type that gets `Data` in another way.
macro_rules! stored {
    (impl[$($generics:tt)*] $Type:ty => $Canonical:ty) => {
        $crate::containers::stored!(impl[$($generics)*] $Type => $Canonical, $crate::data::hash_of);
    };
    (impl[$($generics:tt)*] $Type:ty => $Canonical:ty, $hash:expr) => {
        $crate::containers::stored!(@as $crate::data::Own, [$($generics)*] $Type, $Canonical, $hash);

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::data::Data for $Type {
            const CODEC: $crate::shape::Codec<Self> =
                $crate::data::codec::<$crate::data::Own, Self>();
            const HOLDS_VARIABLE: bool =
                <<Self as $crate::shape::Shape>::Params as $crate::data::DataParams>
                    ::HOLDS_VARIABLE;
        }
    };
    (@as $Origin:ty, [$($generics:tt)*] $Type:ty, $Canonical:ty, $hash:expr) => {
        impl<$($generics)*> $crate::data::Stored<$Origin> for $Type {
            type Canonical = $Canonical;
            type CanonicalParams = <Self as $crate::shape::Shape>::Params;

            const STORAGE: $crate::data::Storage<Self, $Canonical> = $crate::data::Storage::with_canonical_form(
                Some($hash),
                Some($crate::data::map_ref::<Self, $Canonical>),
            );
        }
    };
}

use {identity, rebuild, shape, stored};

/// Leads the check through a container's items. The check sees the container as one constructor
/// with a field for each item.
#[inline]
fn walk_items<'v, W: WalkKind, X: 'v, Y>(
    items: impl IntoIterator<Item = &'v X>,
    handler: impl Handler<X, Y>,
    check: &mut Check<'v>,
) {
    check.items::<W, _>(items, |item, check| handler.walk::<W>(item, check));
}
