//! A well-formed value maps, whatever its variables hold.

use gadtmap::{Data, Functor, GadtMap};

use crate::types::PTree;

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Key<T: Ord>(T);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Keys<T: Data + Ord>(PTree<Key<T>>);

#[test]
fn a_bounded_type_maps_inside_a_nested_one() {
    let keys = Keys(PTree::node(PTree::Leaf((Key(1), Key(2)))));
    assert_eq!(
        keys.fmap(|n| n > 1),
        Keys(PTree::node(PTree::Leaf((Key(false), Key(true)))))
    );
}
