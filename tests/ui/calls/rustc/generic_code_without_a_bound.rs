use gadtmap::{Functor, GadtMap};

fn lengths<X: Functor<Item = String>>(tree: X) {
    tree.fmap(|text| text.len());
}

fn lend<X: Functor>(tree: &X) {
    tree.for_each_borrowed(|_| {});
}

fn check<X: GadtMap>(term: &X) {
    _ = term.well_typed();
}

fn cast<X: GadtMap, Y>(term: X) {
    _ = term.try_cast::<Y>();
}

fn main() {}
