//! Sealed types, wherever they are under variables.

use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, Functor, GadtMap, Is, lift};

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap, Functor)]
#[gadt(exists(A))]
pub struct Held<T: Data>(pub Is<T, A>, pub A);

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap, Functor)]
struct Spans<T: Data>(Held<Range<T>>);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Outer<T: Data>(Held<Spans<T>>);

fn spans<T: Data>(start: T, end: T) -> Spans<T> {
    Spans(Held::held(start..end))
}

fn outer<T: Data>(start: T, end: T) -> Outer<T> {
    Outer(Held::held(spans(start, end)))
}

#[test]
fn every_map_goes_two_variables_down() {
    assert_eq!(outer(1, 2).fmap(|n| n + 1), outer(2, 3));
    assert_eq!(outer(1, 2).fmap_ref(|n| *n > 1), outer(false, true));
    let Outer(held) = outer(1, 2).fmap(|n| n > 1);
    assert_eq!(held.into_held().unwrap().0.into_held(), Ok(false..true));

    let (mut value, mut seen) = (outer(1, 2), vec![]);
    value.fmap_mut(|n| *n *= 10);
    value.for_each_ref(|n| seen.push(*n));
    assert_eq!((value, seen), (outer(10, 20), vec![10, 20]));
}

#[test]
fn it_has_a_type_there() {
    let held = Held::held(spans(1i64, 2));
    assert_eq!(held.well_typed().unwrap(), "Held<Spans<i64>>");
    assert!(held.try_cast::<Held<Spans<bool>>>().is_err());
    assert!(spans(A::new(1), A::new('x')).well_typed().is_err());
}

#[test]
fn it_is_one_key_at_each_rust_type() {
    let (closed, open) = (A::new(spans(1, 2)), A::new(spans(A::new(1), A::new(2))));
    let state = RandomState::new();
    assert_eq!(
        (state.hash_one(&closed), &closed),
        (state.hash_one(&open), &open)
    );
    let hashes = HashSet::<_>::from_iter((0..100).map(|n| state.hash_one(A::new(spans(0, n)))));
    assert_eq!(hashes.len(), 100);
}

#[test]
fn a_func_may_return_it() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Reader<T: Data>(Func<u8, Spans<T>>, Func<u8, Range<T>>);

    let reader = Reader(Func::new(|n| spans(0, n)), Func::new(|n| 0..n));
    let held = Held::held(reader.clone());
    assert_eq!(held.well_typed().unwrap(), "Held<Reader<u8>>");
    let mapped = held.try_map(lift(Func::new(|n: u8| n > 0))).unwrap();
    assert_eq!(mapped.well_typed().unwrap(), "Held<Reader<bool>>");
    let Reader(first, second) = mapped.into_held().unwrap();
    assert_eq!(
        (first.call(1), second.call(1)),
        (spans(false, true), false..true)
    );

    let open = reader.clone().try_cast::<Reader<A>>().unwrap();
    assert_eq!(open.1.call(1), A::new(0u8)..A::new(1u8));
    assert!(open.clone().try_cast::<Reader<bool>>().is_err());
    assert_eq!(open.try_cast(), Ok(reader));
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Expr<T: Data> {
    Span(Held<Range<T>>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Expr<A>>),
}

#[test]
fn a_typed_constructor_puts_it_at_a_variable_and_a_witness_brings_it_back() {
    let expr = Expr::parens(Expr::Span(Held::held(1..2))).fmap(|n| n > 1);
    let Expr::Parens(is, inner) = expr else {
        panic!()
    };
    let Expr::Span(held) = *inner else { panic!() };
    assert_eq!(held.clone().into_held(), Ok(A::new(false)..A::new(true)));
    assert_eq!(held.transport(lift(is)).into_held(), Ok(false..true));
}

#[test]
fn a_graph_of_it_keeps_its_sharing_in_a_conversion() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Dag<T: Data> {
        #[gadt(exists(A))]
        Lit(Is<T, A>, A),
        Or(Arc<Self>, Arc<Self>),
    }
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Ranges<T: Data>(Dag<Range<T>>);

    let twice = |half, _| {
        let half = Arc::new(half);
        Dag::Or(Arc::clone(&half), half)
    };
    let graph = Ranges((0..60).fold(Dag::lit(1..2), twice));
    let Ranges(open) = graph.transport(Is::<i32, A>::bind().flip());
    let mut node = &open;
    while let Dag::Or(left, right) = node {
        assert!(Arc::ptr_eq(left, right));
        node = left;
    }
    assert_eq!(*node, Dag::lit(A::new(1)..A::new(2)));
}

#[test]
fn a_bounded_type_may_hold_itself_under_a_variable() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Keys<T: Data + Ord>(#[gadt(elements)] BTreeSet<T>, Option<Held<Self>>);

    let keys =
        |inner: i32, outer| Keys([outer].into(), Some(Held::held(Keys([inner].into(), None))));
    assert_eq!(keys(1, 2).fmap(|n| -n), keys(-1, -2));
}

#[test]
fn a_range_that_lends_no_ends_is_changed_in_place_at_a_variable() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Span<T>(RangeInclusive<T>);
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Three<T: Data>(Is<T, A>, Span<A>, Held<Span<T>>, Held<RangeInclusive<T>>);

    let three = |n| Three::three(Span(0..=n), Held::held(Span(0..=n)), Held::held(0..=n));
    let mut value = three(1);
    value.fmap_mut(|n| *n *= 10);
    assert_eq!(value, three(10));
}

#[test]
fn a_func_that_goes_to_variables_and_back_does_not_grow() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Two<X: Data, Y: Data>(Func<u8, (Range<X>, Range<Y>)>);

    let first = Two(Func::new(|n| (0..n, n..9)));
    let mut two = first.clone();
    // If each trip left a map behind, this would take hours.
    for _ in 0..5_000 {
        let open = two
            .try_cast::<Two<A, u8>>()
            .unwrap()
            .try_cast::<Two<B, u8>>()
            .unwrap();
        two = open.try_cast().unwrap();
    }
    assert_eq!((two.0.call(4), &two), ((0..4, 4..9), &first));

    let open = two
        .try_cast::<Two<u8, A>>()
        .unwrap()
        .try_cast::<Two<A, A>>()
        .unwrap();
    let half = open.try_cast::<Two<A, u8>>().unwrap();
    assert_eq!(half.0.call(4), (A::new(0u8)..A::new(4u8), 4..9));
}
