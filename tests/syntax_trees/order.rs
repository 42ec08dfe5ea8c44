//! Every method visits fields in the order of their declaration, and items in their container's.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, LinkedList, VecDeque};
use std::convert::Infallible;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Is, MultiFunctor};

use crate::{Layer, Veiled, veiled};

/// The parameters take turns, and the names are not in order.
#[derive(Clone, GadtMap, Functor)]
#[gadt(bound(X: Ord, Y: Ord))]
struct Mixed<X: Data, Y: Data> {
    z: Y,
    a: (X, Y, Option<X>),
    boxes: [DeepBox<Box<Y>>; 2],
    other: Layer<X>,
    wrapped_around: VecDeque<Y>,
    list: LinkedList<Result<X, Y>>,
    shared: Rc<[X]>,
    sorted: BTreeMap<char, Y>,
    ranges: (Range<X>, RangeInclusive<Y>),
    veiled: Veiled<(Y, Vec<X>)>,
    #[gadt(elements)]
    set: BTreeSet<X>,
    #[gadt(entries)]
    entries: BTreeMap<Y, X>,
    #[gadt(via((X, X)))]
    via: [X; 2],
    hashed: HashMap<u8, Y>,
}

/// Its leaves count up from 0, in the order that is promised.
fn mixed() -> Mixed<u32, u32> {
    let mut wrapped_around = VecDeque::from([9, 10]);
    wrapped_around.push_front(8);
    let mut hashed = HashMap::from([(0, 0), (1, 0), (2, 0), (3, 0)]);
    hashed.values_mut().zip(32..).for_each(|(it, n)| *it = n);
    Mixed {
        z: 0,
        a: (1, 2, Some(3)),
        boxes: [4, 5].map(|n| Box::new(n).into()),
        other: Layer::Both(6, vec![7]),
        wrapped_around,
        list: [Err(11), Ok(12)].into(),
        shared: [13, 14].into(),
        sorted: [('b', 16), ('a', 15)].into(),
        ranges: (17..18, 19..=20),
        veiled: veiled((21, vec![22, 23])),
        set: [25, 24].into(),
        entries: [(28, 29), (26, 27)].into(),
        via: [30, 31],
        hashed,
    }
}

const LEAVES: u32 = 36;

thread_local! {
    static SEEN: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

fn see(n: u32) -> u32 {
    SEEN.with_borrow_mut(|seen| seen.push(n));
    n
}

fn try_see(n: u32) -> Result<u32, Infallible> {
    Ok(see(n))
}

/// Writes a test of each method on `mixed()`, with the arrow for both parameters, and another on a
/// type with one.
macro_rules! in_order {
    ($($method:ident($arrow:expr);)*) => {$(
        #[test]
        fn $method() {
            _ = mixed().$method(($arrow, $arrow));
            assert_eq!(SEEN.take(), Vec::from_iter(0..LEAVES));
            _ = One(0, veiled([1, 2, 3])).$method($arrow);
            assert_eq!(SEEN.take(), [0, 1, 2, 3]);
        }
    )*};
}

#[derive(GadtMap, Functor)]
struct One<T: Data>(T, Veiled<[T; 3]>);

in_order! {
    try_map(see);
    try_map_fallible(try_see);
    fmap(see);
    try_fmap(try_see);
    fmap_ref(|n: &u32| see(*n));
    try_fmap_ref(|n: &u32| try_see(*n));
    fmap_mut(|n: &mut u32| _ = see(*n));
    try_fmap_mut(|n: &mut u32| try_see(*n).map(drop));
    for_each_ref(|n: &u32| _ = see(*n));
    try_for_each_ref(|n: &u32| try_see(*n).map(drop));
}

#[test]
fn each_ref() {
    let layer = Layer::Both(0, vec![1, 2]);
    layer.each_ref().for_each_ref(|n| _ = see(**n));
    assert_eq!(SEEN.take(), [0, 1, 2]);
}

/// The fields of [`Mixed`] that can lend their items.
#[derive(GadtMap, Functor)]
#[gadt(bound(X: Clone + Ord, Y: Ord))]
struct Lent<X, Y> {
    z: Y,
    a: (X, Y, Option<X>),
    boxes: [DeepBox<Box<Y>>; 2],
    other: Layer<X>,
    wrapped_around: VecDeque<Y>,
    list: LinkedList<Result<X, Y>>,
    shared: Rc<[X]>,
    sorted: BTreeMap<char, Y>,
    ranges: (Range<X>, RangeInclusive<Y>),
    #[gadt(elements)]
    set: BTreeSet<X>,
    #[gadt(entries)]
    entries: BTreeMap<Y, X>,
    hashed: HashMap<u8, Y>,
}

#[test]
fn the_methods_that_lend() {
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone + Ord))]
    struct Both<T>(Lent<T, T>);

    let all = mixed();
    let both = Both(Lent {
        z: all.z,
        a: all.a,
        boxes: all.boxes,
        other: all.other,
        wrapped_around: all.wrapped_around,
        list: all.list,
        shared: all.shared,
        sorted: all.sorted,
        ranges: all.ranges,
        set: all.set,
        entries: all.entries,
        hashed: all.hashed,
    });
    let expected = Vec::from_iter((0..=20).chain(24..=29).chain(32..LEAVES));
    both.for_each_borrowed(|n| _ = see(*n));
    assert_eq!(SEEN.take(), expected);
    let Ok(()) = both.try_for_each_borrowed(|n| try_see(*n).map(drop));
    assert_eq!(SEEN.take(), expected);

    let (xs, ys) = both.0.borrowed_items();
    assert!(xs.is_sorted() && ys.is_sorted());
    let mut merged = Vec::from_iter(xs.into_iter().chain(ys).copied());
    merged.sort_unstable();
    assert_eq!(merged, expected);
}

#[test]
fn data_that_the_check_comes_back_to_keeps_its_place() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Twin<T: Data>(Is<T, (A, A)>);

    /// Only the last field ties the first to the arrow.
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Late<T: Data>(A, T, Twin<(A, T)>);

    let late = Late::late(0, 1, Twin::twin());
    assert!(late.try_map(Func::new(see)).is_ok());
    assert_eq!(SEEN.take(), [0, 1]);
}

#[test]
fn a_shared_node_is_visited_where_it_first_occurs() {
    #[derive(GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    struct Again<T>(Rc<T>, T, Rc<T>, T);

    let first = Rc::new(0);
    let again = Again(Rc::clone(&first), 1, first, 2);
    again.for_each_ref(|n| _ = see(*n));
    again.for_each_borrowed(|n| _ = see(*n));
    again.fmap(see);
    assert_eq!(SEEN.take(), [0, 1, 2].repeat(3));
}
