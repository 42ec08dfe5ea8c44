//! The values of `BTreeMap` and `HashMap`. Their keys stay as they are.

use alloc::collections::BTreeMap;

use super::{identity, rebuild, stored_as, walk_items};
use crate::check::{Checkers, Walker};
use crate::data::vars::A;
use crate::data::{Data, Storable};
use crate::methods::GadtMap;
use crate::rebuild::{Mapper, Rebuild, RebuildRef};
use crate::shape::{Fixed, Mapped, Shape, Total, list_type};

/// Names the bounds that rebuilding a map needs, so that the error can show the mend.
macro_rules! needed_bound {
    ($Name:ident: [$($bound:tt)*], $mend:literal) => {
        #[doc = $mend]
        #[diagnostic::on_unimplemented(message = "a map with `{Self}` cannot be rebuilt", note = $mend)]
        pub trait $Name: $($bound)* {}

        #[diagnostic::do_not_recommend]
        impl<X: $($bound)*> $Name for X {}
    };
}

needed_bound!(OrderedKey: [Ord], "a key needs `#[gadt(bound(K: Ord))]` on the type");

impl<K, X> Shape for BTreeMap<K, X> {
    type Params = list_type!(X);
    type Slots = list_type!(Fixed<K>, Mapped<X>);

    identity!("BTreeMap", Container);

    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
        walk_items(self.values(), params.split().0, walker);
    }
}

impl<K: OrderedKey, X, Y> Rebuild<list_type!(Y)> for BTreeMap<K, X> {
    type Output = BTreeMap<K, Y>;

    rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
        run.collect(self.into_iter().map(|(key, item)| Ok((key, mapper.map(item, run)?))))
    });

    rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
        self.values_mut().for_each(|item| mapper.update(item, run));
    });
}

impl<K: Ord + Clone, X, Y> RebuildRef<list_type!(Y)> for BTreeMap<K, X> {
    rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
        run.collect(self.iter().map(|(key, item)| Ok((key.clone(), mapper.map(item, run)?))))
    });
}

impl<K, X> Total for BTreeMap<K, X> {}
impl<K, X> GadtMap for BTreeMap<K, X> {}

impl<K: Ord + Storable, X: Data> Data for BTreeMap<K, X> {
    stored_as!(BTreeMap<K, A>);
}

#[cfg(feature = "std")]
mod hash {
    use alloc::vec::Vec;
    use core::hash::{BuildHasher, Hash};
    use std::collections::HashMap;

    use super::*;

    needed_bound!(HashedKey: [Eq + Hash], "a key needs `#[gadt(bound(K: Eq + Hash))]` on the type");
    needed_bound!(
        KeptHasher: [BuildHasher + Clone],
        "a hasher needs `#[gadt(bound(S: BuildHasher + Clone))]` on the type; for one that is \
         only `Default`, add `#[gadt(entries(HashMap))]` to the field"
    );

    impl<K, X, S> Shape for HashMap<K, X, S> {
        type Params = list_type!(X);
        type Slots = list_type!(Fixed<K>, Mapped<X>, Fixed<S>);

        identity!("HashMap", Container);

        fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
            walk_items(self.values(), params.split().0, walker);
        }
    }

    impl<K: HashedKey, X, Y, S: KeptHasher> Rebuild<list_type!(Y)> for HashMap<K, X, S> {
        type Output = HashMap<K, Y, S>;

        rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
            let hasher = self.hasher().clone();
            let entries = self.into_iter().map(|(key, item)| Ok((key, mapper.map(item, run)?)));
            Ok(with_hasher(run.collect(entries)?, hasher))
        });

        rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
            self.values_mut().for_each(|item| mapper.update(item, run));
        });
    }

    impl<K, X, Y, S> RebuildRef<list_type!(Y)> for HashMap<K, X, S>
    where
        K: Eq + Hash + Clone,
        S: BuildHasher + Clone,
    {
        rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
            let entries = self.iter().map(|(key, item)| Ok((key.clone(), mapper.map(item, run)?)));
            Ok(with_hasher(run.collect(entries)?, self.hasher().clone()))
        });
    }

    /// `collect` would drop a hasher's seed for its default.
    fn with_hasher<K: Eq + Hash, Y, S: BuildHasher>(
        entries: Vec<(K, Y)>,
        hasher: S,
    ) -> HashMap<K, Y, S> {
        let mut map = HashMap::with_hasher(hasher);
        map.extend(entries);
        map
    }

    impl<K, X, S> Total for HashMap<K, X, S> {}
    impl<K, X, S> GadtMap for HashMap<K, X, S> {}

    impl<K, X: Data, S> Data for HashMap<K, X, S>
    where
        K: Eq + Hash + Storable,
        S: BuildHasher + Clone + Send + Sync + 'static,
    {
        stored_as!(HashMap<K, A, S>);
    }
}
