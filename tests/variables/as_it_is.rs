//! Data comes back as it went in.

use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor};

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
