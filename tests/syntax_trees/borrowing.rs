//! `each_ref` gives the same shape over references.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;
use std::rc::Rc;

use gadtmap::{Functor, GadtMap, Id, MultiFunctor};

use crate::common::Expr;
use crate::{Layer, Unique, Use};

#[test]
fn the_result_borrows_from_the_value() {
    fn forward<'a, T, U>(layer: &'a Layer<T>, function: impl FnMut(&'a T) -> U) -> Layer<U> {
        layer.each_ref().fmap(function)
    }
    let layer = Layer::Both("a".to_owned(), vec!["b".to_owned()]);
    assert_eq!(
        forward(&layer, |text| text.as_str()),
        Layer::Both("a", vec!["b"])
    );
}

#[test]
fn the_references_point_at_the_items_which_need_no_clone() {
    let layer = Layer::Both(Unique(1), vec![Unique(2)]);
    let (Layer::Both(head, tail), Layer::Both(lent_head, lent_tail)) = (&layer, layer.each_ref())
    else {
        panic!("the variant is kept");
    };
    assert!(ptr::eq(head, lent_head) && ptr::eq(&tail[0], lent_tail[0]));
    assert_eq!(Layer::<Unique>::Leaf(7).each_ref(), Layer::Leaf(7));
}

#[test]
fn an_error_borrows_from_the_value_too() {
    let layer = Layer::Both("1".to_owned(), vec!["two".to_owned(), "three".to_owned()]);
    let parsed = layer
        .each_ref()
        .try_fmap(|text| text.parse::<u8>().or(Err(text.as_str())));
    assert_eq!(parsed, Err("two"));
}

#[test]
fn several_parameters_are_all_borrowed() {
    fn trim(text: &impl AsRef<str>) -> &str {
        text.as_ref().trim()
    }
    let node = Use(" x ".to_owned(), Unique(4));
    assert_eq!(node.each_ref().fmap((trim, Id)), Use("x", &Unique(4)));
}

#[test]
fn it_goes_through_pointers_collections_and_other_types() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(bound(T: Clone + Ord))]
    struct Scope<T> {
        named: BTreeMap<char, Layer<T>>,
        #[gadt(elements)]
        free: BTreeSet<T>,
        outer: Option<Rc<Self>>,
    }
    fn scope<T: Ord>([first, second]: [T; 2], outer: Option<Scope<T>>) -> Scope<T> {
        Scope {
            named: [('x', Layer::Both(first, vec![]))].into(),
            free: [second].into(),
            outer: outer.map(Rc::new),
        }
    }

    let inner = scope([1, 2], Some(scope([3, 4], None)));
    assert_eq!(
        inner.each_ref(),
        scope([&1, &2], Some(scope([&3, &4], None)))
    );
}

#[test]
fn what_is_not_mapped_is_kept_even_a_gadt() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(Note))]
    struct Guarded<'a, T, Note>(T, Note, &'a str, Expr<(i64, i64)>);

    let guard = || Expr::dup(Expr::zero());
    let guarded = Guarded(Unique(1), 'n', "source", guard());
    assert_eq!(
        guarded.each_ref(),
        Guarded(&Unique(1), 'n', "source", guard())
    );
}
