//! A range converts between its Rust types, although it is a sealed type.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};
use std::ops::{Range, RangeInclusive};
use std::time::Duration;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is, lift};

use crate::sealed::Held;

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Spans<T: Data>(Held<Range<T>>, Held<RangeInclusive<T>>);

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(exists(A))]
struct Outer<T: Data>(Is<T, A>, Spans<A>);

/// The two ranges, as they are held under two variables.
fn two_down<T: Data>(start: T, end: T) -> (Held<Range<A>>, Held<RangeInclusive<A>>) {
    let exclusive = Held::held(start.clone()..end.clone());
    let Outer(_, spans) = Outer::outer(Spans(exclusive, Held::held(start..=end)));
    (spans.0, spans.1)
}

#[test]
fn it_downcasts_at_its_own_type() {
    let (range, inclusive) = two_down(1i64, 3);
    assert_eq!(range.1.downcast::<Range<i64>>(), Ok(1..3));
    assert_eq!(inclusive.1.downcast::<RangeInclusive<i64>>(), Ok(1..=3));
    let (lists, _) = two_down(vec![1], vec![2]);
    assert_eq!(lists.1.downcast(), Ok(vec![1]..vec![2]));
}

#[test]
fn and_at_the_type_that_the_field_names() {
    let (Held(_, range), _) = two_down(1i64, 3);
    let range = range.downcast::<Range<u8>>().unwrap_err();
    let range = range.downcast::<RangeInclusive<i64>>().unwrap_err();
    assert_eq!(range.downcast(), Ok(A::new(1i64)..A::new(3i64)));
}

#[test]
fn try_cast_takes_it_to_its_own_type_and_no_other() {
    let (range, _) = two_down(1i64, 3);
    let range = range.try_cast::<Held<Range<bool>>>().unwrap_err();
    let range = range.into_value().try_cast::<Held<Range<i64>>>().unwrap();
    assert_eq!(range.well_typed().unwrap(), "Held<Range<i64>>");
    assert_eq!(range, Held::held(1..3));
    let mapped = range.try_map(lift(|n: i64| n > 1)).unwrap();
    assert_eq!(mapped.into_held(), Ok(false..true));
}

#[test]
fn a_refusal_leads_to_the_end_that_is_wrong() {
    let mixed = Held::<Range<i64>>(Is::bind(), A::new(A::new(1i64)..A::new(true)));
    let refused = mixed.try_map(lift(|n: i64| n > 1)).unwrap_err();
    assert_eq!(refused.refusal().constructor(), "Range");
    assert!(refused.to_string().contains("expected `i64`, found `bool`"));
}

#[test]
fn ends_of_two_types_are_no_range_of_either() {
    let mixed = B::new(A::new(1i64)..A::new(true));
    assert!(mixed.downcast::<Range<i64>>().is_err());
}

#[test]
fn a_witness_casts_it_both_ways() {
    fn both_ways<T: Data>(start: T, end: T) {
        let is: Is<Range<T>, Range<A>> = Is::from_parts(Is::bind());
        let open = A::new(start.clone())..A::new(end.clone());
        assert_eq!(is.uncast(start.clone()..end.clone()), open);
        assert_eq!(is.cast(open), start..end);
    }
    both_ways(1i64, 2);
    both_ways(1u128, 2);
    both_ways('a', 'z');
    both_ways("a".to_owned(), "z".to_owned());
    both_ways(Duration::ZERO, Duration::MAX);
}

#[test]
fn a_repeated_variable_may_hold_it_at_two_rust_types() {
    let is: Is<Range<B>, Range<A>> = Is::from_parts(Is::bind());
    let cast = is.cast(A::new(vec![1])..A::new(vec![2]));
    assert_eq!(cast, B::new(vec![1])..B::new(vec![2]));
}

#[test]
fn it_is_one_key_at_each_rust_type() {
    fn assert_one_key(keys: [impl Debug + Eq + std::hash::Hash; 3]) {
        let state = RandomState::new();
        let hashes = HashSet::<_>::from_iter(keys.iter().map(|it| state.hash_one(it)));
        assert_eq!(hashes.len(), 1);
        for left in &keys {
            assert!(keys.iter().all(|right| left == right), "{left:?}");
        }
    }
    let at_a = A::new(A::new(1)..A::new(2));
    assert_ne!(at_a, A::new(1..3));
    assert_ne!(at_a, A::new(1..=2));
    assert_one_key([A::new(1..2), at_a, A::new(B::new(1)..B::new(2))]);
}

#[test]
fn what_cannot_be_converted_is_given_back() {
    let pairs = A::new((A::new(1), 0u8)..(A::new(2), 0u8));
    let back = pairs.clone().downcast::<Range<(i32, u8)>>();
    assert_eq!(back, Err(pairs));
}
