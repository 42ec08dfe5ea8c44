//! `try_fmap_mut` calls no function after an error, and keeps every item.

use std::collections::BTreeSet;
use std::rc::Rc;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, MultiFunctor, lift};

use crate::{Use, Veiled, veiled};

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Call<T>(T, Vec<Self>);

fn double(n: &mut u8) -> Result<(), u8> {
    *n = n.checked_mul(2).ok_or(*n)?;
    Ok(())
}

#[test]
fn it_stops_at_the_first_error() {
    let call = |a, b, c| Call(a, vec![Call(b, vec![]), Call(c, vec![])]);
    let mut tree = call(1, 100, 3);
    assert_eq!(tree.try_fmap_mut(double), Ok(()));
    assert_eq!(tree.try_fmap_mut(double), Err(200));
    assert_eq!(tree, call(4, 200, 6));
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(shared, bound(T: Clone))]
enum Plan<T> {
    Column(T),
    Join(Rc<Self>, Rc<Self>, Rc<Self>),
}

#[test]
fn a_node_that_is_met_before_and_after_the_error_stays_one_node() {
    let shared = Rc::new(Plan::Column(1));
    let mut plan = Plan::Join(shared.clone(), Rc::new(Plan::Column(200)), shared);
    assert_eq!(plan.try_fmap_mut(double), Err(200));
    let Plan::Join(first, _, last) = &plan else {
        unreachable!()
    };
    assert!(Rc::ptr_eq(first, last));
    assert_eq!(**last, Plan::Column(2));
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
enum Perfect<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<Perfect<(A, A)>>),
}

#[test]
fn items_under_variables_stay() {
    let tree = |a, b, c, d| Perfect::<u8>::node(Perfect::node(Perfect::Leaf(((a, b), (c, d)))));
    let mut perfect = tree(1, 200, 3, 4);
    assert_eq!(perfect.try_fmap_mut(double), Err(200));
    assert_eq!(perfect, tree(2, 200, 3, 4));
}

#[test]
fn one_function_stops_the_others() {
    let mut uses = Use(vec![Use(1, 'a'), Use(200, 'b'), Use(3, 'c')], 'd');
    let upper = |letter: &mut char| {
        letter.make_ascii_uppercase();
        Ok(())
    };
    assert_eq!(uses.try_fmap_mut((Id, upper)), Ok(()));
    assert_eq!(
        uses.try_fmap_mut((lift(lift((double, upper))), Id)),
        Err(200)
    );
    assert_eq!(
        uses,
        Use(vec![Use(2, 'A'), Use(200, 'b'), Use(3, 'c')], 'D')
    );
}

#[test]
fn items_that_were_taken_out_to_be_changed_are_put_back() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(bound(T: Ord))]
    struct Taken<T: Data> {
        #[gadt(elements)]
        set: BTreeSet<T>,
        #[gadt(via((Veiled<T>, Veiled<T>)))]
        via: [Veiled<T>; 2],
        last: T,
    }

    let taken = |[a, b, c, d, last]: [u8; 5]| Taken {
        set: [a, b].into(),
        via: [veiled(c), veiled(d)],
        last,
    };
    for (before, after) in [
        ([200, 201, 1, 1, 1], [200, 201, 1, 1, 1]),
        ([1, 3, 200, 1, 1], [2, 6, 200, 1, 1]),
        ([1, 3, 1, 200, 1], [2, 6, 2, 200, 1]),
    ] {
        let mut value = taken(before);
        assert_eq!(
            (value.try_fmap_mut(double), value),
            (Err(200), taken(after))
        );
    }
}
