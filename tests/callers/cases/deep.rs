//! One deep value for each way in which the stack is watched.

use gadtmap::vars::A;
use gadtmap::{DeepBox, Functor, GadtMap};

#[derive(Clone, PartialEq, GadtMap, Functor)]
struct List<T>(T, Option<DeepBox<Self>>);

#[test]
fn a_list() {
    let link = |rest, n| List(n, Some(DeepBox::new(rest)));
    let (list, mut count) = ((1..50_000).fold(List(0, None), link), 0);
    assert!(list.clone().fmap(|n| n + 1) != list);
    list.for_each_ref(|_| count += 1);
    assert_eq!(count, 50_000);
}

#[test]
fn nested_variables() {
    let nested = (0..50_000).fold(A::new(1), |inner, _| A::new(Some(inner)));
    assert!(nested.clone() == nested);
}
