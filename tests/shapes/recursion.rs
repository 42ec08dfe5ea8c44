//! Types that mention themselves or each other.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is};

use crate::assert_maps;

#[test]
fn through_self() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Tree<T> {
        Leaf(T),
        Node(Box<Self>, Vec<(Self, u8)>),
    }
    assert_maps!(|item| Tree::Node(
        Box::new(Tree::Leaf(item(1))),
        vec![(Tree::Leaf(item(2)), 7)]
    ));
}

#[test]
fn struct_and_enum_in_mutual_recursion() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Node<T> {
        note: T,
        kind: Box<Kind<T>>,
    }
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Kind<T> {
        Name(String),
        Call(Vec<Node<T>>),
    }
    assert_maps!(|item| {
        let name = Node {
            note: item(2),
            kind: Box::new(Kind::Name("x".into())),
        };
        Node {
            note: item(1),
            kind: Box::new(Kind::Call(vec![name])),
        }
    });
}

#[test]
fn a_gadt_and_a_struct_in_mutual_recursion() {
    #[derive(Debug, PartialEq, GadtMap)]
    struct Spanned<T: Data>(u32, Kind<T>);
    #[derive(Debug, PartialEq, GadtMap)]
    enum Kind<T: Data> {
        Lit(T),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Spanned<A>>, Box<Spanned<B>>),
    }
    let pair = |n: i32| {
        Spanned(
            0,
            Kind::pair(Spanned(1, Kind::Lit(n)), Spanned(2, Kind::Lit('c'))),
        )
    };
    assert_eq!(pair(1).mappable(), "(f1, f2)");
    assert_eq!(pair(1).try_map((|n: i32| n + 1, Id)).unwrap(), pair(2));
}

#[test]
fn an_argument_that_is_wrapped_once_does_not_grow() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Once<X, Y> {
        End(X),
        Wrap(Box<Once<Vec<Y>, Y>>),
    }
    let once = |n: i32| Once::<u8, i32>::Wrap(Box::new(Once::End(vec![n])));
    assert_eq!(once(1).fmap((Id, |n: i32| n + 1)), once(2));
}

#[test]
fn a_ring_through_long_tuples_fits_the_default_recursion_limit() {
    macro_rules! ring {
        ($($Type:ident > $Next:ident),*) => {$(
            #[derive(GadtMap, Functor)]
            struct $Type<T>(T, Vec<(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, $Next<T>)>);
        )*};
    }
    ring! {
        R0 > R1, R1 > R2, R2 > R3, R3 > R4, R4 > R5, R5 > R6,
        R6 > R7, R7 > R8, R8 > R9, R9 > R10, R10 > R11, R11 > R0
    }

    let next = (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, R1(2, vec![]));
    let (mut ring, mut sum) = (R0(1, vec![next]), 0);
    ring.fmap_mut(|n| *n *= 10);
    ring.fmap_ref(|n| n + 1).for_each_ref(|n| sum += n);
    assert_eq!(sum, 32);
}
