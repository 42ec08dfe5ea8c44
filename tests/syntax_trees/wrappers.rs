//! Std's enums, newtypes and ranges.

use std::cmp::Reverse;
use std::ops::{Bound, ControlFlow, Range};

use gadtmap::{Functor, GadtMap};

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
