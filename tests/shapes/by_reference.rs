//! `fmap_ref` leaves the value in place, and clones only what is not mapped.

use std::sync::atomic::{AtomicUsize, Ordering};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

#[derive(Debug, PartialEq)]
struct NotClone(i32);

#[test]
fn what_is_mapped_need_not_be_clone() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Named<T>(String, Vec<Box<T>>);

    let named = Named("kept".into(), vec![Box::new(NotClone(1))]);
    assert_eq!(
        named.fmap_ref(|it| it.0),
        Named("kept".into(), vec![Box::new(1)])
    );
    assert_eq!(named.try_fmap_ref(|it| u8::try_from(-it.0)).ok(), None);
    assert_eq!(*named.1[0], NotClone(1));
}

#[test]
fn a_type_whose_other_fields_are_not_clone_still_derives() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Inner<T>(NotClone, T);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Outer<'a, T>(Inner<T>, (NotClone, T), &'a mut u8);

    let (mut left, mut right) = (0, 0);
    let mapped = Outer(Inner(NotClone(1), 2), (NotClone(3), 4), &mut left).fmap(|n| -n);
    assert_eq!(
        mapped,
        Outer(Inner(NotClone(1), -2), (NotClone(3), -4), &mut right)
    );
}

#[test]
fn several_parameters_take_arrows() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Both<X, Y>(X, Vec<Y>);

    let both = Both("kept".to_owned(), vec![(Some(NotClone(1)), 'c')]);
    let mapped = both.fmap_ref((Id, (lift(|it: &NotClone| it.0), Id)));
    assert_eq!(mapped, Both("kept".to_owned(), vec![(Some(1), 'c')]));
    let failed = both.try_fmap_ref((|text: &String| text.parse::<u8>(), |_: &_| Ok(())));
    assert!(failed.is_err());
}

#[test]
fn data_under_variables_is_not_cloned_either() {
    static CLONES: AtomicUsize = AtomicUsize::new(0);

    #[derive(Debug, PartialEq)]
    struct Counted(i32);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            CLONES.fetch_add(1, Ordering::Relaxed);
            Self(self.0)
        }
    }
    impl Data for Counted {}

    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    enum Bush<T: Data> {
        Nil,
        #[gadt(exists(A))]
        Cons(Is<T, A>, A, Box<Bush<(Bush<A>, u8)>>),
    }
    fn bush<X: Data>(a: X, b: X) -> Bush<X> {
        Bush::cons(a, Bush::cons((Bush::cons(b, Bush::Nil), 7), Bush::Nil))
    }

    assert_eq!(bush(Counted(1), Counted(2)).fmap_ref(|it| it.0), bush(1, 2));
    assert_eq!(CLONES.load(Ordering::Relaxed), 0);
}

#[test]
fn a_variable_holds_a_type_that_cannot_be_mapped_by_reference() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct ByHand<T>((NotClone, T));
    impl<T: Clone> Clone for ByHand<T> {
        fn clone(&self) -> Self {
            Self((NotClone(self.0.0.0), self.0.1.clone()))
        }
    }
    let by_hand = ByHand((NotClone(1), 2));
    assert_eq!(A::new(by_hand.clone()).downcast(), Ok(by_hand));
}

#[test]
fn a_bound_says_what_an_inner_type_clones() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(I))]
    struct Inner<I: Iterator, T>(I::Item, T);
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(I), bound(I::Item: Clone))]
    struct Outer<I: Iterator, T>(Inner<I, T>);

    let Outer(Inner(kept, mapped)) = Outer::<std::ops::Range<u8>, _>(Inner(1, 2)).fmap_ref(|n| -n);
    assert_eq!((kept, mapped), (1, -2));
}

#[test]
fn a_type_at_a_variable_is_cloned_whole_if_its_parts_cannot_be() {
    #[derive(Debug, PartialEq)]
    struct Token(u8);

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Stamped<T>(T, Token);

    impl<T: Clone> Clone for Stamped<T> {
        fn clone(&self) -> Self {
            Self(self.0.clone(), Token(self.1.0))
        }
    }

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Node<T>(T, Stamped<A>);

    let node = |item| Node(item, Stamped(A::new('x'), Token(3)));
    assert_eq!(node(1).fmap_ref(|n| n + 1), node(2));
}
