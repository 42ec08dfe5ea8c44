//! The shapes of std's types and of `DeepBox`, and the ways into all other types.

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

/// Writes `Shape`, `Total` and `PicksHandlers` for a type whose written arguments are its parameters.
///
/// The bounds in `where` are those that mapping it needs. The items in braces go into `Shape`.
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

/// The items of `Shape` that say which type constructor it is.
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

/// Writes `Rebuild` and `RebuildRef`. In each body, the names in brackets are the handlers. In
/// `walk`, `W` is the kind of walk, and in the two that rebuild, `R` is the kind of rebuild.
///
/// `borrows` marks a type whose other arguments may not be `'static`.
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

/// Makes `Data` of a type whose open form is `$Erased`. By default that hashes as std says.
macro_rules! stored {
    (impl[$($generics:tt)*] $Type:ty => $Erased:ty) => {
        $crate::containers::stored!(impl[$($generics)*] $Type => $Erased, $crate::data::hash_of);
    };
    (impl[$($generics:tt)*] $Type:ty => $Erased:ty, $hash:expr) => {
        $crate::containers::stored!(@as $crate::data::Own, [$($generics)*] $Type, $Erased, $hash);

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::data::Data for $Type {
            const CODEC: $crate::shape::Codec<Self> = $crate::data::codec::<$crate::data::Own, Self>();
            const HOLDS_VARIABLE: bool =
                <<Self as $crate::shape::Shape>::Params as $crate::data::DataParams>::HOLDS_VARIABLE;
        }
    };
    (@as $Origin:ty, [$($generics:tt)*] $Type:ty, $Erased:ty, $hash:expr) => {
        impl<$($generics)*> $crate::data::Stored<$Origin> for $Type {
            type Erased = $Erased;
            type ErasedParams = <Self as $crate::shape::Shape>::Params;

            const STORAGE: $crate::data::Storage<Self, $Erased> = $crate::data::Storage::in_parts(
                Some($hash),
                Some($crate::data::map_ref::<Self, $Erased>),
            );
        }
    };
}

use {identity, rebuild, shape, stored};

/// Walks a container as one constructor with a field for each item.
#[inline]
fn walk_items<'v, W: WalkKind, X: 'v, Y>(
    items: impl IntoIterator<Item = &'v X>,
    handler: impl Handler<X, Y>,
    check: &mut Check<'v>,
) {
    check.items::<W, _>(items, |item, check| handler.walk::<W>(item, check));
}
