//! The shapes of `BTreeMap` and `HashMap`.
//!
//! Only the values are mapped, so the value type is the only engine parameter. The keys and the
//! hasher stay as they are. To map keys, a field needs `#[gadt(entries)]`, which `foreign/`
//! handles.

use alloc::collections::BTreeMap;
use core::fmt::Debug;
use core::hash::Hash;

use super::{identity, rebuild, stored, walk_items};
use crate::data::vars::A;
use crate::data::{Data, hash_std};
use crate::engine::{RebuildKind, Rebuilder, ShallowHasher};
use crate::methods::GadtMap;
use crate::reflect::{LazyType, TypeHead, TypeInfo};
use crate::shape::{
    ClonesRest, Facts, Handler, PicksHandlers, RefHandler, Shape, Total, Unmapped, list,
};

/// Declares a trait that stands for some bounds that are needed to rebuild a `BTreeMap` or a
/// `HashMap`.
///
/// A plain bound such as `K: Ord` would give rustc's own error. This trait gives one that shows the
/// fix.
macro_rules! needed_bound {
    ($Name:ident: [$($bound:tt)*], $fix:literal) => {
        /// A bound that gadtmap needs on a key or a hasher to rebuild a `BTreeMap` or a `HashMap`.
        ///
        /// Every type that has the supertraits implements it, so do not implement it yourself. If
        /// an error names it, add the missing bound to the type that has the field. For a type
        /// parameter,
        #[doc = concat!($fix, ".")]
        #[diagnostic::on_unimplemented(message = "a map with `{Self}` cannot be rebuilt", note = $fix)]
        pub trait $Name: $($bound)* {}

        #[diagnostic::do_not_recommend]
        impl<X: $($bound)*> $Name for X {}
    };
}

/// Implements `PicksHandlers` for a `BTreeMap` or a `HashMap`.
///
/// `$written` lists the handlers of the written arguments. The second of them is the handler of the
/// values, and is the only one that is picked.
macro_rules! picks_value {
    (impl[$($generics:tt)*] $Map:ty => $Target:ty, $written:ty) => {
        impl<X, Y, H: Handler<X, Y>, $($generics)*> PicksHandlers<$written, $Target> for $Map {
            type Targets = list!(Y);
            type Picked = list!(H);

            #[inline(always)]
            fn pick(written: $written) -> list!(H) {
                (written.1.0, ())
            }
        }
    };
}

needed_bound!(OrderedKey: [Ord], "a key needs `#[gadt(bound(K: Ord))]` on the type");

impl<K, X> Shape for BTreeMap<K, X> {
    identity!(
        [X],
        Facts::of_map::<K>(),
        TypeHead::new("BTreeMap").with_mapped_params(1).with_written_positions(&[1])
    );

    const FIXED: &'static [LazyType] = &[TypeInfo::of::<K>];
}

picks_value!(impl[K: OrderedKey, HK: Unmapped<K>] BTreeMap<K, X> => BTreeMap<K, Y>, list!(HK, H));

rebuild! {
    impl[K: OrderedKey, X, Y] BTreeMap<K, X> => BTreeMap<K, Y>,
    list!(X) => list!(Y), [value], self, rebuilder;
    borrows K;
    walk(check) {
        #[cfg(feature = "serde")]
        check.note_unseen(core::any::type_name::<K>());
        walk_items::<W, _, _>(self.values(), value, check);
    }
    rebuild { rebuilder.collect(self, |(key, it)| Ok((key, value.map(it, rebuilder)?))) }
    update { self.values_mut().for_each(|it| value.update(it, rebuilder)) }
    rebuild_ref where [K: Clone] {
        rebuilder.collect(self.iter(), |entry| map_entry_ref(entry, value, rebuilder))
    }
}

/// Maps one borrowed entry, and clones its key. Lending builds no entry, and must not clone the
/// key.
#[inline]
fn map_entry_ref<'a, K: Clone, X, Y, R: RebuildKind>(
    (key, item): (&K, &'a X),
    handler: impl RefHandler<'a, X, Y>,
    rebuilder: &Rebuilder<'_>,
) -> Result<(K, Y), R> {
    if R::LENDS {
        return handler.map_ref(item, rebuilder).and(Err(R::raise()));
    }
    Ok((key.clone(), handler.map_ref(item, rebuilder)?))
}

impl<K, X> ClonesRest for BTreeMap<K, X> {}
impl<Changes, K, X> Total<Changes> for BTreeMap<K, X> {}
impl<K: Ord, X> GadtMap for BTreeMap<K, X> {}

stored!(
    impl[K: Ord + Clone + Debug + Send + Sync + 'static, X: Data] BTreeMap<K, X> => BTreeMap<K, A>,
    |map, state| map.iter().for_each(|entry| hash_entry(entry, state))
);

/// Hashes one entry of the canonical form, in which the value is a variable.
fn hash_entry<K: 'static>((key, value): (&K, &A), state: &mut ShallowHasher<'_>) {
    hash_std(key, state);
    value.hash(state);
}

#[cfg(feature = "std")]
pub(super) mod hash {
    use alloc::vec::Vec;
    use core::hash::BuildHasher;
    use std::collections::HashMap;

    use super::*;
    use crate::data::hash_unordered;

    needed_bound!(HashedKey: [Eq + Hash], "a key needs `#[gadt(bound(K: Eq + Hash))]` on the type");
    needed_bound!(
        KeptHasher: [BuildHasher + Clone],
        "a hasher needs `#[gadt(bound(S: BuildHasher + Clone))]` on the type; for one that is \
         only `Default`, add `#[gadt(entries(HashMap))]` to the field"
    );

    impl<K, X, B> Shape for HashMap<K, X, B> {
        identity!(
            [X],
            Facts::of_map::<K>(),
            TypeHead::new("HashMap").with_mapped_params(1).with_written_positions(&[1])
        );

        const FIXED: &'static [LazyType] = &[TypeInfo::of::<K>, TypeInfo::of::<B>];
    }

    // A field may be written as `HashMap<K, X>` or as `HashMap<K, X, B>`, so there are two impls.
    picks_value!(
        impl[K: HashedKey, B: KeptHasher, HK: Unmapped<K>] HashMap<K, X, B> => HashMap<K, Y, B>,
        list!(HK, H)
    );
    picks_value!(
        impl[K: HashedKey, B: KeptHasher, HK: Unmapped<K>, HB: Unmapped<B>]
        HashMap<K, X, B> => HashMap<K, Y, B>, list!(HK, H, HB)
    );

    rebuild! {
        impl[K: HashedKey, X, Y, B: KeptHasher] HashMap<K, X, B> => HashMap<K, Y, B>,
        list!(X) => list!(Y), [value], self, rebuilder;
        borrows K;
        walk(check) {
            #[cfg(feature = "serde")]
            check.note_unseen(core::any::type_name::<K>());
            walk_items::<W, _, _>(self.values(), value, check);
        }
        rebuild {
            let hasher = self.hasher().clone();
            let entries = rebuilder.collect(self, |(key, it)| Ok((key, value.map(it, rebuilder)?)));
            Ok(with_hasher(entries?, hasher))
        }
        update { self.values_mut().for_each(|it| value.update(it, rebuilder)) }
        rebuild_ref where [K: Clone] {
            let entries = rebuilder.collect(self, |entry| map_entry_ref(entry, value, rebuilder));
            Ok(with_hasher(entries?, self.hasher().clone()))
        }
    }

    /// Builds a `HashMap` with the given hasher. `collect` would use a default hasher, and so lose
    /// the seed of the original.
    fn with_hasher<K: Eq + Hash, Y, B: BuildHasher>(
        entries: Vec<(K, Y)>,
        hasher: B,
    ) -> HashMap<K, Y, B> {
        let mut map = HashMap::with_hasher(hasher);
        map.extend(entries);
        map
    }

    impl<K, X, B> ClonesRest for HashMap<K, X, B> {}
    impl<Changes, K, X, B> Total<Changes> for HashMap<K, X, B> {}
    impl<K: Eq + Hash, X, B: BuildHasher + Clone> GadtMap for HashMap<K, X, B> {}

    stored!(
        impl[K: Eq + Hash + Clone + Debug + Send + Sync + 'static, X: Data,
            B: BuildHasher + Clone + Send + Sync + 'static]
        HashMap<K, X, B> => HashMap<K, A, B>,
        |map, state| hash_unordered(map, hash_entry, state)
    );
}
