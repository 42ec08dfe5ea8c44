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
