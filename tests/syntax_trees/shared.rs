//! Graphs, whose nodes have several owners.

use std::rc::Rc;

use gadtmap::{Functor, GadtMap};

#[derive(Clone, GadtMap, Functor)]
#[gadt(shared)]
enum Product<T: Clone + 'static> {
    Column(T),
    Times(Rc<Self>, Rc<Self>),
}

#[test]
fn a_shared_node_is_mapped_once_and_stays_shared() {
    let square = |x: Rc<Product<u8>>, _| Rc::new(Product::Times(x.clone(), x));
    let (power, mut calls) = ((0..60).fold(Product::Column(1).into(), square), 0);
    let mapped = power.fmap_ref(|n| (calls += 1, *n > 0).1);
    assert!(matches!(&mapped, Product::Times(left, right) if Rc::ptr_eq(left, right)));
    assert!(
        matches!(mapped.fmap(|b| (calls += 1, !b).1), Product::Times(left, right) if Rc::ptr_eq(&left, &right))
    );
    assert_eq!(calls, 2);
}
