//! Foreign types, by way of their conversions.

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

#[test]
fn a_plan_is_not_followed_in_an_order_that_may_change() {
    use std::collections::HashMap;

    #[derive(Clone, Debug, PartialEq)]
    struct Only<V>(V);

    impl<V> From<Only<V>> for HashMap<(), V> {
        fn from(Only(value): Only<V>) -> Self {
            [((), value)].into()
        }
    }

    impl<V> From<HashMap<(), V>> for Only<V> {
        fn from(map: HashMap<(), V>) -> Self {
            Self(map.into_values().next().unwrap())
        }
    }

    #[derive(Debug, PartialEq, GadtMap)]
    struct Table<T: Clone>(#[gadt(via(HashMap<(), T>))] Only<T>);

    let table = |expr| Table(Only(expr));
    let negate = lift(|n: i64| -n);
    let mapped = table(Expr::Lit(1)).try_map(negate);
    assert_eq!(mapped.unwrap(), table(Expr::Lit(-1)));
    let refused = table(Expr::fst(Expr::dup(Expr::Lit(1)))).try_map(negate);
    assert!(refused.unwrap_err().to_string().contains("via(HashMap)"));
}
