//! The values of `BTreeMap` and `HashMap`. Their keys stay as they are.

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

/// Names the bounds that rebuilding a map needs, so that the error can show the mend.
macro_rules! needed_bound {
    ($Name:ident: [$($bound:tt)*], $mend:literal) => {
        /// A type that a map can be rebuilt with. Where it is a parameter,
        #[doc = concat!($mend, ".")]
        #[diagnostic::on_unimplemented(message = "a map with `{Self}` cannot be rebuilt", note = $mend)]
        pub trait $Name: $($bound)* {}

        #[diagnostic::do_not_recommend]
        impl<X: $($bound)*> $Name for X {}
    };
}

/// Writes `PicksHandlers` for a map whose written arguments have these handlers. The second is its value's.
macro_rules! node {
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

node!(impl[K: OrderedKey, HK: Unmapped<K>] BTreeMap<K, X> => BTreeMap<K, Y>, list!(HK, H));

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

/// Maps one borrowed entry. Lending builds none, and must not clone the key.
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

    node!(
        impl[K: HashedKey, B: KeptHasher, HK: Unmapped<K>] HashMap<K, X, B> => HashMap<K, Y, B>,
        list!(HK, H)
    );
    node!(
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

    /// `collect` would drop a hasher's seed for its default.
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
