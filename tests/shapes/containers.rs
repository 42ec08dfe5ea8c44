//! Std's containers, in fields, under variables, in indices and in arrows.

use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};
use std::hash::{BuildHasher, DefaultHasher, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

use crate::assert_maps;
use crate::common::Expr;

#[test]
fn sequences_and_sums() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct All<T> {
        vec: Vec<Option<T>>,
        deque: VecDeque<T>,
        list: LinkedList<T>,
        arrays: ([[T; 1]; 2], [T; 0]),
        results: (Result<T, u8>, Result<u8, T>),
        slice: Box<[T]>,
    }
    assert_maps!(|item| All {
        vec: vec![Some(item(1)), None],
        deque: [item(2), item(3)].into(),
        list: [item(4), item(5)].into(),
        arrays: ([[item(6)], [item(7)]], []),
        results: (Ok(item(8)), Err(item(9))),
        slice: [item(10), item(11)].into(),
    });
}

#[test]
fn tuples_of_one_to_twelve() {
    macro_rules! each_length {
        () => {};
        ($first:literal $($rest:literal)*) => {{
            #[derive(Debug, PartialEq, GadtMap, Functor)]
            struct Tuple<T>((T, $([T; $rest / $rest],)*));

            assert_maps!(|item| Tuple((item($first), $([item($rest)],)*)));
            let (mut tuple, mut seen) = (Tuple(($first, $([$rest],)*)), Vec::new());
            tuple.fmap_mut(|n| *n += 1);
            tuple.for_each_ref(|n| seen.push(n - 1));
            assert_eq!(seen, [$first, $($rest),*]);
            each_length!($($rest)*);
        }};
    }
    each_length!(1 2 3 4 5 6 7 8 9 10 11 12);
}

#[test]
fn arrows_over_the_shortest_and_longest_tuples() {
    let f = |n: i32| -n;
    assert_eq!(Some((1,)).try_map((f,)).unwrap(), Some((-1,)));
    assert_eq!(Some((1,)).mappable_as::<Option<(A,)>>().unwrap(), "(f1,)");
    let twelve = Some((1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
    let mapped = twelve.try_map((f, Id, f, Id, f, Id, f, Id, f, Id, f, f));
    assert_eq!(
        mapped.unwrap(),
        Some((-1, 2, -3, 4, -5, 6, -7, 8, -9, 10, -11, -12))
    );
}

/// A hasher with no `Default`, whose seed must survive a map.
#[derive(Clone)]
struct Seeded(u64);

impl BuildHasher for Seeded {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        let mut hasher = DefaultHasher::new();
        hasher.write_u64(self.0);
        hasher
    }
}

#[test]
fn map_values_with_any_hasher() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Maps<T>(
        BTreeMap<u8, T>,
        HashMap<&'static str, T>,
        HashMap<i64, T, Seeded>,
    );

    fn seeded<T>(item: impl Fn(i64) -> T) -> HashMap<i64, T, Seeded> {
        let mut map = HashMap::with_hasher(Seeded(7));
        map.extend((0..50).map(|key| (key, item(key))));
        map
    }
    assert_maps!(|item| Maps([(1, item(1))].into(), [("a", item(2))].into(), seeded(item)));
    let maps = Maps(BTreeMap::new(), HashMap::new(), seeded(|n| n));
    assert_eq!(maps.fmap(|n| n + 1).2.hasher().0, 7);
}

#[test]
fn a_fixed_key_and_hasher() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(K, S), bound(K: Eq + std::hash::Hash, S: BuildHasher + Clone))]
    struct Scope<K, V, S>(HashMap<K, V, S>);

    let scope = Scope(HashMap::from([("x", 1)]));
    assert_eq!(scope.fmap_ref(|n| n + 1).0["x"], 2);
    assert_eq!(scope.fmap(|n| n - 1).0["x"], 0);
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Shared<T>(Rc<T>, Arc<T>, Rc<[T]>, Arc<[T]>, Option<Rc<Self>>);

#[test]
fn shared_pointers() {
    assert_maps!(|item| {
        let shared = |next| {
            Shared(
                item(1).into(),
                item(2).into(),
                [item(3)].into(),
                [item(4)].into(),
                next,
            )
        };
        shared(Some(Rc::new(shared(None))))
    });
}

#[test]
fn other_owners_keep_their_copy() {
    let shared = |n: i32| Shared(n.into(), n.into(), [n].into(), [n].into(), None);
    let original = shared(1);
    assert_eq!(original.clone().fmap(|n| n + 1), shared(2));
    assert_eq!(original, shared(1));
}

#[test]
fn arrows_go_into_containers_that_variables_hold() {
    let held = |n: i64| {
        let sums = (Some(n), Ok::<_, char>(n), Box::new(n), Arc::new(n));
        let rows = (
            vec![n],
            VecDeque::from([n]),
            [n, n],
            BTreeMap::from([('k', n)]),
        );
        Expr::pair(Expr::Lit(sums), Expr::Lit(rows))
    };
    let f = |n: i64| n + 1;
    let g = lift(f);
    let mapped = held(1).try_map(((g, lift((f, Id)), g, g), (g, g, g, g)));
    assert_eq!(mapped.unwrap(), held(2));
}

#[test]
fn containers_in_indices() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Indexed<T: Data> {
        #[gadt(exists(A, B))]
        Left(Is<T, Result<A, B>>, A),
        #[gadt(exists(A))]
        Rows(Is<T, Option<Vec<Arc<A>>>>, Vec<A>),
        #[gadt(exists(A))]
        Counted(Is<T, (A, u8)>, A),
    }
    let left = Indexed::<Result<i32, char>>::left(1);
    assert_eq!(left.mappable(), "lift((f1, f2))");
    assert_eq!(
        left.try_map(lift((|n: i32| n > 0, u32::from))).unwrap(),
        Indexed::left(true)
    );

    let rows = Indexed::rows(vec![1, 2]);
    assert_eq!(rows.mappable(), "lift(lift(lift(f1)))");
    assert_eq!(
        rows.try_map(lift(lift(lift(|n: i32| -n)))).unwrap(),
        Indexed::rows(vec![-1, -2])
    );

    assert_eq!(Indexed::counted('a').mappable(), "(f1, Id)");
}

#[test]
fn a_method_call_goes_through_a_box() {
    let boxed = Box::new(Expr::dup(Expr::Lit(1)));
    assert_eq!(boxed.mappable(), "(f1, f1)");
}
