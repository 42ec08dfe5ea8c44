//! Sets, map keys and foreign containers.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, DefaultHasher, Hash};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, lift};
use indexmap::IndexMap;
use smallvec::{SmallVec, smallvec};

use crate::assert_maps;
use crate::common::Expr;

#[test]
fn foreign_containers() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Foreign<T> {
        #[gadt(elements)]
        small: SmallVec<[T; 2]>,
        #[gadt(entries)]
        ordered: Option<IndexMap<String, Vec<T>>>,
        #[gadt(elements(SmallVec), entries(IndexMap))]
        nested: IndexMap<u8, SmallVec<[Option<T>; 1]>>,
    }
    assert_maps!(|item| Foreign {
        small: smallvec![item(1), item(2), item(3)],
        ordered: Some([("z".into(), vec![item(4)]), ("a".into(), vec![])].into()),
        nested: [(1, smallvec![Some(item(5))])].into(),
    });
}

#[test]
fn equal_elements_and_keys_merge() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(bound(T: Ord + Hash))]
    struct Keys<T: Hash + Eq> {
        #[gadt(elements)]
        sets: (Vec<BTreeSet<T>>, HashSet<[T; 1]>),
        #[gadt(entries)]
        map: BTreeMap<T, char>,
    }
    let keys = Keys {
        sets: (vec![[1, 2, 3].into()], [[1], [3]].into()),
        map: [(1, 'a'), (3, 'b')].into(),
    };
    let merged = Keys {
        sets: (vec![[0, 1].into()], [[1]].into()),
        map: [(1, 'b')].into(),
    };
    assert_eq!(keys.fmap_ref(|n| n % 2), merged);
    assert_eq!(keys.try_map(|n: i32| n % 2).unwrap(), merged);
}

#[test]
fn a_hasher_that_is_default_and_not_clone() {
    #[derive(Default)]
    struct Unseeded;
    impl BuildHasher for Unseeded {
        type Hasher = DefaultHasher;

        fn build_hasher(&self) -> DefaultHasher {
            DefaultHasher::new()
        }
    }
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Scope<T>(#[gadt(entries(HashMap))] HashMap<u8, T, Unseeded>);

    assert_maps!(|item| Scope(HashMap::from_iter([(1, item(1)), (2, item(2))])));
}

#[test]
fn what_a_set_holds_is_checked() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, GadtMap)]
    enum Tag<T> {
        Free(T),
        Count(Is<T, u8>),
    }
    #[derive(Debug, PartialEq, GadtMap)]
    struct Tags<T: Ord>(#[gadt(elements)] BTreeSet<Tag<T>>);

    let free = Tags([Tag::Free(1u8)].into()).try_map(|n: u8| n > 0);
    assert_eq!(free.unwrap(), Tags([Tag::Free(true)].into()));
    let error = Tags([Tag::Free(1), Tag::count()].into())
        .try_map(|n: u8| n > 0)
        .unwrap_err();
    assert_eq!(format!("{:?}", error.refusal().path()), "[Tags.0, [..].1]");
}

#[test]
fn a_foreign_container_of_variables() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Many<T: Data> {
        #[gadt(exists(A))]
        Of(Is<T, Vec<A>>, #[gadt(elements)] SmallVec<[Expr<A>; 1]>),
    }
    let many = |n: i64| Many::of(smallvec![Expr::Lit(n), Expr::Lit(2 * n)]);
    assert_eq!(many(1).try_map(lift(|n: i64| -n)).unwrap(), many(-1));
    assert_eq!(Many::of(smallvec![Expr::zero()]).mappable(), "Id");
}

#[test]
fn the_item_need_not_be_the_first_argument() {
    /// It stands for a vector with a typed index, such as `IndexVec<I, T>`.
    #[derive(Clone, Debug, PartialEq)]
    struct Indexed<I, V>(Vec<V>, std::marker::PhantomData<I>);

    impl<I, V> FromIterator<V> for Indexed<I, V> {
        fn from_iter<Items: IntoIterator<Item = V>>(items: Items) -> Self {
            Self(Vec::from_iter(items), std::marker::PhantomData)
        }
    }
    impl<I, V> IntoIterator for Indexed<I, V> {
        type Item = V;
        type IntoIter = std::vec::IntoIter<V>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }
    impl<'a, I, V> IntoIterator for &'a Indexed<I, V> {
        type Item = &'a V;
        type IntoIter = std::slice::Iter<'a, V>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }

    #[derive(Clone, Debug, PartialEq)]
    struct BlockId;
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Body<T>(
        #[gadt(elements)] Indexed<BlockId, T>,
        #[gadt(elements(Indexed))] Indexed<BlockId, Indexed<u8, Option<T>>>,
    );

    assert_maps!(|item| Body(
        Indexed::from_iter([item(1), item(2)]),
        Indexed::from_iter([Indexed::from_iter([Some(item(3))])]),
    ));
}
