//! Shared pointers inside `via` fields, which the check sees only as temporary copies.

use std::rc::Rc;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is};

#[derive(Clone, Debug, PartialEq)]
struct Foreign<X>(X);

impl<X> From<Foreign<X>> for (X,) {
    fn from(Foreign(item): Foreign<X>) -> Self {
        (item,)
    }
}

impl<X> From<(X,)> for Foreign<X> {
    fn from((item,): (X,)) -> Self {
        Self(item)
    }
}

#[test]
fn one_that_gains_an_owner_during_the_map_is_mapped() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Refl<T: Data, U: Data>(Is<T, A>, Is<U, A>);
    /// Its hidden variable is tied to `T`.
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Coerce<T: Data>(Refl<T, A>, Arc<A>);
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Node<T: Data, U: Data>(Coerce<T>, U);
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Document<T: Data, U: Data>(
        Arc<Node<T, U>>,
        #[gadt(via((Arc<Node<U, T>>,)))] Foreign<Arc<Node<U, T>>>,
    );

    let coerce = |n: i64| Coerce::coerce(Refl::refl(), Arc::new(n));
    let node = Arc::new(Node(coerce(1), 2));
    let document = Document(node.clone(), Foreign(node));
    let Document(first, Foreign(second)) = document.try_map((Id, |n: i64| n + 10)).unwrap();
    assert_eq!(*first, Node(coerce(1), 12));
    assert_eq!(*second, Node(coerce(11), 2));
}

#[test]
fn a_reader_visits_one_as_often_as_a_map_does() {
    #[derive(Clone, GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    struct Thrice<T>(
        #[gadt(via((Rc<T>,)))] Foreign<Rc<T>>,
        Rc<T>,
        #[gadt(via((Rc<T>,)))] Foreign<Rc<T>>,
    );

    let item = Rc::new(1);
    let value = Thrice(Foreign(item.clone()), item.clone(), Foreign(item));
    let (mut mapped, mut read, mut searched) = (0, 0, 0);
    _ = value.fmap_ref(|_| mapped += 1);
    value.for_each_ref(|_| read += 1);
    let search = value.try_for_each_ref(|_| {
        searched += 1;
        Ok::<(), ()>(())
    });
    assert_eq!((mapped, read, searched, search), (1, 1, 1, Ok(())));
}

#[test]
fn a_new_pointer_is_not_taken_for_one_that_had_its_address() {
    /// Each conversion makes a pointer with two owners, and the allocator reuses its address.
    #[derive(Clone)]
    struct Fresh<X>(X);

    impl<X> From<Fresh<X>> for [Rc<X>; 2] {
        fn from(Fresh(item): Fresh<X>) -> Self {
            let item = Rc::new(item);
            [item.clone(), item]
        }
    }
    impl<X: Clone> From<[Rc<X>; 2]> for Fresh<X> {
        fn from([item, _]: [Rc<X>; 2]) -> Self {
            Self(Rc::unwrap_or_clone(item))
        }
    }

    #[derive(GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    struct Item<T>(#[gadt(via([Rc<T>; 2]))] Fresh<T>);
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone + 'static))]
    struct Items<T>(Vec<Item<T>>);

    let mut seen = Vec::new();
    Items((0..4).map(|n| Item(Fresh(n))).collect()).for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [0, 1, 2, 3]);
}
