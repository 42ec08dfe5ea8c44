//! The typed constructors and `into_*` methods.

use std::marker::PhantomData;
use std::rc::Rc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

use crate::common::Expr;

#[derive(Debug, PartialEq, GadtMap)]
enum Node<'a, Note, T: Data> {
    Lit(T),
    #[gadt(exists(A))]
    IfThenElse {
        is: Is<T, A>,
        note: &'a Source,
        test: Box<Node<'a, Note, bool>>,
        arms: Vec<(Note, Node<'a, Note, A>)>,
        marker: PhantomData<T>,
    },
    Type(Is<T, String>, Box<str>, Box<[u8]>, Box<T>),
    Crate(Is<T, ()>),
}

/// Not `Data`, and it need not be: no variable holds it.
#[derive(Debug, PartialEq)]
struct Source(Rc<u8>);

#[test]
fn a_constructor_takes_the_real_fields_and_into_gives_them_back() {
    let note = Source(Rc::new(1));
    let arms = || vec![(Rc::new('n'), Node::Lit(7u8))];
    let node: Node<'_, Rc<char>, u8> = Node::if_then_else(&note, Node::Lit(true), arms());
    assert_eq!(
        node.into_if_then_else(),
        Ok((&note, Node::Lit(true), arms()))
    );
}

#[test]
fn keywords_and_unsized_boxes() {
    let node = Node::<(), _>::r#type("a".into(), [1].into(), "b".to_owned());
    assert_eq!(
        node.into_type(),
        Ok(("a".into(), [1].into(), "b".to_owned()))
    );
    assert_eq!(Node::<(), _>::crate_().into_crate(), Ok(()));
    assert_eq!(Node::<(), _>::Lit(()).into_crate(), Err(Node::Lit(())));
}

#[test]
fn hidden_variables_are_generics_in_exists_order() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Hiding<T> {
        #[gadt(exists(B, A))]
        Both(Is<T, ()>, A, B),
    }
    let Hiding::Both(_, a, b) = Hiding::both::<u8, i64>(1, 2);
    assert_eq!((a.downcast(), b.downcast()), (Ok(1i64), Ok(2u8)));
}

#[test]
fn equal_values_are_equal_however_they_were_packed() {
    let by_hand = Expr::<(i64, i64)>::Dup(
        Expr::dup(Expr::Lit(0i64)).into_witness(),
        Box::new(Expr::Lit(A::new(1i64))),
    );
    assert_eq!(by_hand, Expr::dup(Expr::Lit(1)));
    assert_ne!(A::new(1i64), A::new(1u64));
    assert_eq!(A::new(vec![B::new(1)]), A::new(vec![1]));
}

impl Expr<(i64, i64)> {
    fn into_witness(self) -> Is<(i64, i64), (A, A)> {
        match self {
            Self::Dup(is, _) => is,
            other => panic!("{other:?} is no `Dup`"),
        }
    }
}

#[test]
fn a_failed_downcast_gives_the_variable_back() {
    let held = A::new(vec![(1, "one")]);
    assert_eq!(
        held.clone().downcast::<Vec<(i32, String)>>(),
        Err(held.clone())
    );
    assert_eq!(
        held.clone().downcast::<Option<(i32, &str)>>(),
        Err(held.clone())
    );
    assert_eq!(held.downcast(), Ok(vec![(1, "one")]));
}

#[test]
fn a_constructor_may_take_another_name() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(constructor = new)]
    struct Count<T>(Is<T, u8>, u8);

    assert_eq!(Count::new(7).into_new(), Ok(7));
}

#[test]
fn a_variant_that_only_hides_a_variable_gets_one_too() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Block<T> {
        Return(T),
        #[gadt(exists(A))]
        Then(Box<Block<A>>, Box<Self>),
    }
    let block = |n: i32| Block::then(Block::Return("ignored"), Block::Return(n));
    assert_eq!(block(1).try_map(|n: i32| n + 1).unwrap(), block(2));
}

#[test]
fn a_bound_of_the_users_own_that_the_variables_meet() {
    trait Sort {}
    impl Sort for u8 {}
    impl Sort for A {}
    impl<X: Sort> Sort for Vec<X> {}

    #[derive(Debug, PartialEq, GadtMap)]
    enum Sorted<T: Data + Sort> {
        Lit(T),
        #[gadt(exists(A))]
        Single(Is<T, Vec<A>>, Box<Sorted<A>>),
    }
    let single = Sorted::single(Sorted::Lit(1u8));
    let mapped = single.try_map(gadtmap::lift(|n: u8| n + 1)).unwrap();
    assert_eq!(mapped.into_single(), Ok(Sorted::Lit(2)));
}

#[test]
fn only_stds_box_is_removed() {
    mod arena {
        #[derive(Debug, PartialEq)]
        pub struct Box<X>(pub X);
    }
    #[derive(Debug, PartialEq)]
    struct Path;
    #[derive(Debug, PartialEq, GadtMap)]
    struct Boxes<T>(Is<T, u8>, arena::Box<u8>, Box<Path>, Box<std::path::Path>);

    let file = || Box::from(std::path::Path::new("a"));
    let boxes = Boxes::boxes(arena::Box(1), Path, file());
    assert_eq!(boxes.into_boxes(), Ok((arena::Box(1), Path, file())));
}

#[test]
fn a_bound_need_not_hold_at_a_closed_index() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(bound(T: Ord))]
    struct Float<T: std::ops::Neg>(Is<T, f64>, u8)
    where
        T::Output: Clone;

    assert_eq!(Float::float(1).into_float(), Ok(1));
}
