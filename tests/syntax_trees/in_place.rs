//! `fmap_mut` and `for_each_ref` build nothing.

use gadtmap::{Functor, GadtMap, Id, MultiFunctor};

use crate::Layer;

#[test]
fn items_are_changed_and_read_where_they_lie() {
    let (mut layer, mut seen) = (Layer::Both(1, vec![2, 3]), vec![]);
    layer.fmap_mut(|n| *n *= 10);
    layer.for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [10, 20, 30]);
    Layer::<i32>::Leaf(7).for_each_ref(|_| panic!("a leaf has no items"));
}

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Use<Name, Span>(Name, Span);

#[test]
fn several_parameters_take_a_tuple() {
    let (mut node, mut names) = (Use('x', 4), String::new());
    node.fmap_mut((Id, |span: &mut i32| *span += 1));
    node.for_each_ref((|name: &char| names.push(*name), Id));
    assert_eq!((node, names.as_str()), (Use('x', 5), "x"));
}
