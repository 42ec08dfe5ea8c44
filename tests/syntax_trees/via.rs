//! Foreign types, by way of their conversions.

use gadtmap::{Functor, GadtMap};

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
