//! Large items and long arrows.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is};

#[derive(Clone, Debug, PartialEq)]
struct Page([u8; 16_384]);

impl Data for Page {}

#[derive(GadtMap, Functor)]
enum Chain<T: Data> {
    End,
    #[gadt(exists(A))]
    Gap(Is<T, A>, Box<Chain<A>>),
    #[gadt(exists(A))]
    Link(Is<T, A>, A, Box<Chain<A>>),
}

#[test]
fn the_stack_holds() {
    let grow = |tail, n| {
        if n % 50 == 0 {
            Chain::link(Page([1; 16_384]), tail)
        } else {
            Chain::gap(tail)
        }
    };
    let mut pages = 0;
    std::mem::forget(
        (0..400_000)
            .fold(Chain::End, grow)
            .fmap(|page| (pages += 1, page).1),
    );
    assert_eq!(pages, 8_000);
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Row<T: Data> {
    End(Is<T, ()>),
    #[gadt(exists(A, B))]
    Cell(Is<T, (A, B)>, A, Box<Row<B>>),
}

macro_rules! nest {
    ($end:expr, $join:expr, $item:expr;) => { $end };
    ($end:expr, $join:expr, $item:expr; $first:tt $($rest:tt)*) => { $join($item, nest!($end, $join, $item; $($rest)*)) };
}

macro_rules! thirty_two {
    ($($parts:expr),*) => { nest!($($parts),*; . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .) };
}

#[test]
fn thirty_two_columns_fit_the_default_recursion_limit() {
    let arrows = thirty_two!(Id, |first, rest| (first, rest), |n: i32| n > 0);
    let mapped = thirty_two!(Row::end(), Row::cell, 1)
        .try_map(arrows)
        .unwrap();
    assert_eq!(mapped, thirty_two!(Row::end(), Row::cell, true));
}

macro_rules! hundred {
    ($wrap:ident) => { hundred!(@ $wrap, i32; . . . . . . . . . .) };
    (@ $wrap:ident, $inner:ty;) => { $inner };
    (@ $wrap:ident, $inner:ty; . $($rest:tt)*) => {
        hundred!(@ $wrap, $wrap<$wrap<$wrap<$wrap<$wrap<$wrap<$wrap<$wrap<$wrap<$wrap<$inner>>>>>>>>>>; $($rest)*)
    };
}

#[test]
fn a_hundred_nested_pairs_are_data_at_the_default_recursion_limit() {
    type Right<X> = (u8, X);
    type Left<X> = (X, u8);

    fn round_trip<X: Data + Default>() {
        assert!(A::new(X::default()).downcast() == Ok(X::default()));
    }

    round_trip::<hundred!(Right)>();
    round_trip::<hundred!(Left)>();
    round_trip::<hundred!(Option)>();
}
