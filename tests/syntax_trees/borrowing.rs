//! `each_ref` gives the same shape over references.

use gadtmap::Functor;

use crate::Layer;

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
