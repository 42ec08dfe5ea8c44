//! Deep values of types whose every level takes much stack.

use std::mem::forget;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

use crate::common::Expr;
use crate::depth::on_small_stack;

const LEVELS: usize = 2_000;

macro_rules! wide_types {
    ($($name:ident)*) => {
        #[derive(Clone, Debug, PartialEq, GadtMap)]
        #[expect(dead_code, reason = "the other variants only widen the frame")]
        enum Gadt<S, T: Data> {
            Lit(S, T),
            Neg(Box<Self>),
            $(
                #[gadt(exists(A, B))]
                $name(Is<T, (A, B)>, S, Box<Gadt<S, A>>, Box<Gadt<S, B>>),
            )*
        }

        #[derive(GadtMap, Functor)]
        #[expect(dead_code, reason = "the other variants only widen the frame")]
        enum Ordinary<T> {
            Lit(T),
            Neg(Box<Self>),
            $($name(T, Box<Self>, Vec<Self>, Option<(T, Box<Self>)>, String, [T; 8]),)*
        }
    };
}

wide_types! {
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
    G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
}

#[test]
fn a_gadt_with_many_variants() {
    on_small_stack(|| {
        let deep = (0..LEVELS).fold(Gadt::Lit(1u8, 2i64), |inner, _| Gadt::Neg(Box::new(inner)));
        assert_eq!(deep.explain().mappable(), "(f1, f2)");
        let mut seen = Vec::new();
        let mapped = deep.try_map((Id, |n: i64| seen.push(n))).unwrap();
        let held = Expr::pair(Expr::Lit(mapped), Expr::zero());
        let fallible = lift((|n: u8| i8::try_from(n).map(|n| seen.push(n.into())), Id));
        forget(held.try_map_fallible((fallible, Id)).unwrap());
        assert_eq!(seen, [2, 1]);
    });
}

#[test]
fn an_ordinary_enum_with_many_variants() {
    on_small_stack(|| {
        let deep = (0..LEVELS).fold(Ordinary::Lit(1), |inner, _| Ordinary::Neg(Box::new(inner)));
        assert_eq!(deep.mappable(), "f1");
        assert_eq!(deep.try_fmap_ref(|&n| Err::<(), i64>(n)).err(), Some(1));
        assert_eq!(deep.fmap(|n| n + 1).try_fmap(Err::<(), i64>).err(), Some(2));
    });
}

#[test]
fn large_data_behind_a_pointer() {
    #[derive(GadtMap, Functor)]
    struct Padded<T>(Option<Box<(T, [u8; 8192], Self)>>);
    #[derive(GadtMap, Functor)]
    struct Boxed<T>(Box<T>, Option<Box<Self>>);

    on_small_stack(|| {
        let mut calls = 0;
        let pad = |inner, n| Padded(Some(Box::new((n, [0; 8192], inner))));
        forget((0..LEVELS).fold(Padded(None), pad).fmap(|_| calls += 1));

        let large = || Box::new([0u8; 16_384]);
        let link = |inner, _| Boxed(large(), Some(Box::new(inner)));
        let boxed = (1..10 * LEVELS).fold(Boxed(large(), None), link);
        forget(boxed.fmap(|bytes| (bytes, calls += 1)));
        assert_eq!(calls, 11 * LEVELS);
    });
}

/// Each node is watched only for the size of the result, and its `Box` leaves the watch to it.
#[test]
fn a_check_of_small_nodes_that_map_to_large_ones() {
    #[derive(GadtMap)]
    enum List<T> {
        Zero(Is<T, u8>),
        Last(T),
        Link(Box<Self>),
    }

    on_small_stack(|| {
        let list = (0..50 * LEVELS).fold(List::<u8>::zero(), |rest, _| List::Link(rest.into()));
        let refused = list.try_map(|n: u8| [n; 256]).err().unwrap();
        assert_eq!(refused.refusal().constructor(), "Zero");
        forget(refused);
        let list = (0..LEVELS).fold(List::Last(1), |rest, _| List::Link(rest.into()));
        let mut seen = None;
        forget(list.try_map(|n: u8| *seen.insert([n; 256])).ok().unwrap());
        assert_eq!(seen, Some([1; 256]));
    });
}

/// Only an optimised build inlines a level into its caller, and so could fail this.
#[test]
fn a_result_that_is_larger_than_the_stack() {
    const SIZE: usize = 256 * 1024;

    #[derive(GadtMap, Functor)]
    enum Tree<T> {
        Leaf(T),
        Node(Box<Self>, Vec<Self>),
    }
    #[derive(GadtMap, Functor)]
    struct Root<T>(Box<Tree<T>>);

    let map = || {
        let root = Root(Tree::Node(Tree::Leaf(1).into(), vec![Tree::Leaf(2)]).into());
        let mut ends = Vec::new();
        let mut note = |large: Root<[u8; SIZE]>| large.for_each_ref(|it| ends.push(it[SIZE - 1]));
        note(root.fmap_ref(|&n| [n; SIZE]));
        note(root.fmap(|n| [n; SIZE]));
        ends
    };
    let thread = std::thread::Builder::new().stack_size(SIZE / 2);
    assert_eq!(thread.spawn(map).unwrap().join().unwrap(), [1, 2, 1, 2]);
}
