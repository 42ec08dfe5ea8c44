//! Foreign types, by way of their conversions.

use std::collections::HashMap;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, Reason, lift};

use crate::common::Expr;
use crate::{Veiled, veiled};

/// It stands for a type of another crate, so it has no derive.
#[derive(Clone, Debug, PartialEq)]
struct Interval<T>(T, T);

impl<T> From<Interval<T>> for (T, T) {
    fn from(Interval(from, to): Interval<T>) -> Self {
        (from, to)
    }
}

impl<T> From<(T, T)> for Interval<T> {
    fn from((from, to): (T, T)) -> Self {
        Self(from, to)
    }
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Booking<T>(#[gadt(via((T, T)))] Interval<T>);

#[test]
fn any_type_maps_by_way_of_one_that_does() {
    assert_eq!(
        Booking(Interval(1, 2)).fmap_ref(|n| *n > 1),
        Booking(Interval(false, true))
    );
    assert_eq!(
        Booking(Interval(1, 2)).fmap(|n| n > 1),
        Booking(Interval(false, true))
    );
}

#[test]
fn fallibly() {
    let small = |n: i32| u8::try_from(n).or(Err(n));
    assert_eq!(
        Booking(Interval(1, 2)).try_fmap(small),
        Ok(Booking(Interval(1, 2)))
    );
    assert_eq!(Booking(Interval(-1, -2)).try_fmap(small), Err(-1));
    assert_eq!(
        Booking(Interval(1, -2)).try_fmap_ref(|&n| small(n)),
        Err(-2)
    );
}

#[test]
fn in_place() {
    let (mut booking, mut seen) = (Booking(Interval(1, 2)), vec![]);
    booking.fmap_mut(|n| *n *= 10);
    booking.for_each_ref(|n| seen.push(*n));
    assert_eq!((booking, seen), (Booking(Interval(10, 20)), vec![10, 20]));
}

#[test]
fn a_gadt_inside_is_still_refused() {
    #[derive(Debug, PartialEq, GadtMap)]
    struct Limits<T: Data>(#[gadt(via((Expr<T>, Expr<T>)))] Interval<Expr<T>>);

    let up_to = |end| Limits(Interval(Expr::Lit(1), end));
    let mapped = up_to(Expr::Lit(2)).try_map(|n: i64| n > 1).unwrap();
    assert_eq!(mapped, Limits(Interval(Expr::Lit(false), Expr::Lit(true))));

    let error = up_to(Expr::zero())
        .try_map(|_: i64| -> bool { panic!("the check comes first") })
        .unwrap_err();
    assert!(
        matches!(error.refusal().reason(), Reason::NeedsId { .. }),
        "{error}"
    );
    assert_eq!(error.refusal().constructor(), "Zero");
    assert_eq!(error.into_value(), up_to(Expr::zero()));
}

#[test]
fn so_is_one_that_comes_in_through_the_parameter() {
    let booking = Booking(Interval(Expr::Lit(1), Expr::zero()));
    let error = booking.try_map(lift(|n: i64| -n)).unwrap_err();
    assert_eq!(error.refusal().constructor(), "Zero");
}

#[test]
fn it_may_hold_variables() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Hidden<T: Data>(
        Is<T, A>,
        #[gadt(via((Veiled<A>, Veiled<A>)))] Interval<Veiled<A>>,
    );

    let hidden = |from: i32, to| Hidden::hidden(Interval(veiled(from), veiled(to)));
    let (mut value, mut seen) = (hidden(1, 2).fmap(|n| n + 1).fmap_ref(|n| n * 10), vec![]);
    value.fmap_mut(|n| *n += 1);
    value.for_each_ref(|n| seen.push(*n));
    assert_eq!((value, seen), (hidden(21, 31), vec![21, 31]));
}

#[test]
fn the_type_may_recurse_through_it() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    enum Split<T> {
        Point(T),
        Halves(#[gadt(via((Box<Self>, Box<Self>)))] Interval<Box<Self>>),
    }
    fn halves<T>(left: Split<T>, right: T) -> Split<T> {
        Split::Halves(Interval(left.into(), Split::Point(right).into()))
    }

    let mapped = halves(halves(Split::Point(1), 2), 3).fmap(|n| n == 2);
    assert_eq!(mapped, halves(halves(Split::Point(false), true), false));
}

/// It has one order, and the map that it converts to has another each time.
#[derive(Clone, Debug, PartialEq)]
struct Sorted<V>(Vec<(u32, V)>);

impl<V> From<Sorted<V>> for HashMap<u32, V> {
    fn from(Sorted(entries): Sorted<V>) -> Self {
        entries.into_iter().collect()
    }
}

impl<V> From<HashMap<u32, V>> for Sorted<V> {
    fn from(map: HashMap<u32, V>) -> Self {
        let mut entries = Vec::from_iter(map);
        entries.sort_by_key(|(key, _)| *key);
        Self(entries)
    }
}

fn sides<V>(left: impl Fn() -> V, right: impl Fn() -> V) -> Sorted<V> {
    Sorted(
        (0..40)
            .map(|n| (n, if n % 2 == 0 { left() } else { right() }))
            .collect(),
    )
}

#[test]
fn each_item_takes_its_own_function_in_any_order() {
    type Map<K, V> = HashMap<K, V>;
    type Side<X, Y> = Result<X, Y>;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Tables<X: Data, Y: Data>(
        #[gadt(via(HashMap<u32, Side<Veiled<X>, Veiled<Y>>>))] Sorted<Side<Veiled<X>, Veiled<Y>>>,
        #[gadt(via(Map<u32, Side<Veiled<X>, Veiled<Y>>>))] Sorted<Side<Veiled<X>, Veiled<Y>>>,
    );

    let tables = |x: i64, y: i64| {
        let sorted = sides(|| Ok(veiled(x)), || Err(veiled(y)));
        Tables(sorted.clone(), sorted)
    };
    let arrows = (|n: i64| n + 1, |n: i64| n - 1);
    assert_eq!(tables(0, 0).try_map(arrows).unwrap(), tables(1, -1));
    assert_eq!(tables(0, 0).fmap(arrows), tables(1, -1));
}

#[test]
fn an_item_waits_for_a_variable_that_is_solved_after_the_field() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Late<T: Data>(
        #[gadt(via(HashMap<u32, Result<A, Expr<T>>>))] Sorted<Result<A, Expr<T>>>,
        Same<A, T>,
    );
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Same<X: Data, Y: Data>(Is<X, A>, Is<Y, A>);

    let late = |n: i32| {
        Late::late(
            sides(|| Ok(n), || Err(Expr::fst(Expr::dup(Expr::Lit(-n))))),
            Same::same(),
        )
    };
    assert_eq!(late(1).try_map(|n: i32| n * 2).unwrap(), late(2));
}

#[test]
fn a_function_may_fail_before_it() {
    #[derive(Debug, GadtMap, Functor)]
    struct Both<X: Data, Y: Data>(
        Vec<Veiled<X>>,
        #[gadt(via((Veiled<Y>, Veiled<Y>)))] Interval<Veiled<Y>>,
    );

    let value = Both(
        vec![veiled(1), veiled(2)],
        Interval(veiled(true), veiled(false)),
    );
    let by_ref = value.try_fmap_ref((|_: &i64| Err::<i64, _>("no"), |b: &bool| Ok(*b)));
    assert_eq!(by_ref.unwrap_err(), "no");
    let by_value = value.try_fmap((|_: i64| Err::<i64, _>("no"), |b: bool| Ok(b)));
    assert_eq!(by_value.unwrap_err(), "no");
}
