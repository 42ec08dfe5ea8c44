//! Data comes back as it went in.

use std::collections::HashMap;
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is};

use crate::types::{Dag, PTree};

#[test]
fn a_vec_comes_back_with_its_buffer() {
    let mut bytes = Vec::with_capacity(4096);
    bytes.resize(1000, 7u8);
    let buffer = bytes.as_ptr();
    let held = A::new(bytes);
    assert_eq!(held, A::new(vec![B::new(7u8); 1000]));
    let back: Vec<u8> = held.downcast().unwrap();
    assert_eq!((back.as_ptr(), back.capacity()), (buffer, 4096));
}

#[test]
fn an_arc_in_a_literal_is_still_that_arc() {
    let blob: Arc<[u8]> = vec![0; 1000].into();
    let pair = Dag::pair(Dag::Lit(blob.clone()).into(), Dag::Lit(true).into());
    assert_eq!(Arc::strong_count(&blob), 2);
    let (left, _) = pair.into_pair().unwrap();
    assert!(matches!(&*left, Dag::Lit(back) if Arc::ptr_eq(back, &blob)));
}

#[derive(Debug, PartialEq)]
struct Precious;

impl Clone for Precious {
    fn clone(&self) -> Self {
        panic!("cloned")
    }
}

impl Data for Precious {}

#[test]
fn mapped_data_under_a_variable_is_borrowed() {
    let rows = PTree::node(PTree::Leaf((vec![Precious], vec![Precious, Precious])));
    assert_eq!(rows.fmap_ref(Vec::len), PTree::node(PTree::Leaf((1, 2))));
}

#[test]
fn a_weak_lives_as_long_as_the_variable_holds_its_arc() {
    let strong = Arc::new((1, vec!['a']));
    let weak = Arc::downgrade(&strong);
    let pair = Dag::pair(Dag::Lit(strong).into(), Dag::Lit(true).into());
    let mapped = pair.try_map((Id, |b: bool| !b)).unwrap();
    assert_eq!(weak.strong_count(), 1);

    let (left, _) = mapped.into_pair().unwrap();
    assert!(matches!(&*left, Dag::Lit(back) if Arc::as_ptr(back) == weak.as_ptr()));
    drop(left);
    assert_eq!(weak.upgrade(), None);
}

#[test]
fn reading_a_variable_leaves_its_data_as_it_is() {
    let strong = Arc::new(vec![1u8, 2]);
    let weak = Arc::downgrade(&strong);
    let held = A::new(strong);
    assert_eq!(held, A::new(Arc::new(vec![B::new(1u8), B::new(2u8)])));
    let held = held.downcast::<Arc<Vec<i8>>>().unwrap_err();
    let held = Some(held);
    assert_eq!(held.well_typed().unwrap(), "Option<Arc<Vec<u8>>>");
    let back: Option<Arc<Vec<u8>>> = held.try_cast().unwrap();
    assert_eq!(back.as_ref().map(Arc::as_ptr), Some(weak.as_ptr()));
}

#[test]
fn cast_and_uncast_move_the_data() {
    let table = HashMap::<u8, u8>::with_capacity(100);
    let text = String::from("text");
    let before = (table.capacity(), text.as_ptr());
    let is = Is::<(HashMap<u8, u8>, String), A>::bind();
    let (table, text) = is.cast(is.uncast((table, text)));
    assert_eq!((table.capacity(), text.as_ptr()), before);
}

#[test]
fn a_function_gets_the_very_data_that_went_in() {
    let (left, right) = (vec![1u8; 9], vec![2u8; 9]);
    let buffers = PTree::node(PTree::Leaf((left.as_ptr().addr(), right.as_ptr().addr())));
    let tree = PTree::node(PTree::Leaf((left, right)));
    assert_eq!(tree.fmap_ref(|bytes| bytes.as_ptr().addr()), buffers);
    assert_eq!(tree.fmap(|bytes| bytes.as_ptr().addr()), buffers);
}
