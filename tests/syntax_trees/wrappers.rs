//! Std's enums, newtypes and ranges.

use std::cmp::Reverse;
use std::mem::ManuallyDrop;
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, ControlFlow, Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
use std::panic::AssertUnwindSafe;
use std::task::Poll;

use gadtmap::{Functor, GadtMap, Id, lift};

use crate::common::Expr;

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Wrapped<T>(Bound<T>, Range<T>, Reverse<T>, ControlFlow<u8, T>);

#[test]
fn std_wrappers_map() {
    let value = Wrapped(
        Bound::Included(1u8),
        2..3,
        Reverse(4),
        ControlFlow::Continue(5),
    );
    assert_eq!(
        value.fmap(f64::from),
        Wrapped(
            Bound::Included(1.0),
            2.0..3.0,
            Reverse(4.0),
            ControlFlow::Continue(5.0)
        )
    );
}

/// A `RangeInclusive` lends no `&mut`, so `fmap_mut` clones its ends.
#[derive(Debug, PartialEq, GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Every<T> {
    bounds: [Bound<T>; 3],
    #[expect(clippy::type_complexity, reason = "an alias would hide the structure")]
    ranges: (
        Range<T>,
        RangeInclusive<T>,
        RangeFrom<T>,
        RangeTo<T>,
        RangeToInclusive<T>,
    ),
    flows: ([ControlFlow<T, T>; 2], ControlFlow<T>),
    polls: [Poll<T>; 2],
    newtypes: (Reverse<T>, Wrapping<T>, Saturating<T>, ManuallyDrop<T>),
}

const ITEMS: i64 = 17;

/// Its items are `item(1)` to `item(ITEMS)`, in field order.
fn every<T>(mut item: impl FnMut(i64) -> T) -> Every<T> {
    let mut numbers = 1..;
    let mut next = || item(numbers.next().unwrap());
    Every {
        bounds: [
            Bound::Included(next()),
            Bound::Excluded(next()),
            Bound::Unbounded,
        ],
        ranges: (
            next()..next(),
            next()..=next(),
            next()..,
            ..next(),
            ..=next(),
        ),
        flows: (
            [ControlFlow::Break(next()), ControlFlow::Continue(next())],
            ControlFlow::Break(next()),
        ),
        polls: [Poll::Ready(next()), Poll::Pending],
        newtypes: (
            Reverse(next()),
            Wrapping(next()),
            Saturating(next()),
            ManuallyDrop::new(next()),
        ),
    }
}

#[test]
fn each_maps_by_value_and_by_reference() {
    let (numbers, halves) = (every(|n| n), every(|n| n as f64 / 2.0));
    assert_eq!(numbers.fmap_ref(|&n| n as f64 / 2.0), halves);
    assert_eq!(numbers.each_ref().fmap(|&n| n as f64 / 2.0), halves);
    assert_eq!(numbers.fmap(|n| n as f64 / 2.0), halves);
}

#[test]
fn each_is_changed_and_read_in_place() {
    let (mut numbers, mut seen) = (every(|n| n), vec![]);
    numbers.for_each_ref(|&n| seen.push(n));
    numbers.fmap_mut(|n| *n = -*n);
    assert_eq!((numbers, seen), (every(|n| -n), Vec::from_iter(1..=ITEMS)));
}

#[test]
fn each_stops_at_the_first_error() {
    for bad in 1..=ITEMS {
        let mut seen = vec![];
        let mut check = |n: i64| {
            seen.push(n);
            if n == bad { Err(n) } else { Ok(n) }
        };
        assert_eq!(every(|n| n).try_fmap(&mut check), Err(bad));
        assert_eq!(every(|n| n).try_fmap_ref(|&n| check(n)), Err(bad));
        assert_eq!(seen, Vec::from_iter(1..=bad).repeat(2));
    }
}

#[test]
fn a_gadt_in_any_of_them_is_checked() {
    let negate = lift(|n: i64| -n);
    assert_eq!(
        every(Expr::Lit).try_map(negate).unwrap(),
        every(|n| Expr::Lit(-n))
    );
    for pinned in 1..=ITEMS {
        let value = || {
            every(|n| {
                if n == pinned {
                    Expr::zero()
                } else {
                    Expr::Lit(n)
                }
            })
        };
        assert_eq!(value().try_map(negate).unwrap_err().into_value(), value());
    }
}

#[test]
fn an_arrow_goes_into_them_under_a_variable() {
    let held = |n: i64| {
        let inner = Poll::Ready(Reverse(Wrapping(Saturating(..=n))));
        Expr::fst(Expr::dup(Expr::Lit(Bound::Included(
            ControlFlow::<u8, _>::Continue(inner),
        ))))
    };
    let inner = lift(lift(lift(lift(lift(|n: i64| -n)))));
    assert_eq!(held(1).try_map(lift(lift((Id, inner)))).unwrap(), held(-1));
}

#[test]
fn a_range_under_a_variable_maps_whole_or_end_by_end() {
    let held = |range| Expr::fst(Expr::dup(Expr::Lit(range)));
    let shift = |range: Range<i64>| range.start + 1..range.end + 1;
    assert_eq!(held(1..2).try_map(shift).unwrap(), held(2..3));
    assert_eq!(
        held(1..2).try_map(lift(|n: i64| n + 1)).unwrap(),
        held(2..3)
    );
}

#[test]
fn one_that_is_not_clone_maps_too() {
    #[derive(GadtMap, Functor)]
    struct Caught<T>(AssertUnwindSafe<T>);

    let mut caught = Caught(AssertUnwindSafe(1))
        .fmap(|n| n + 1)
        .fmap_ref(|n| n * 10);
    caught.fmap_mut(|n| *n += 1);
    assert_eq!(*caught.0, 21);
}
