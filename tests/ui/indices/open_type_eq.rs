#[derive(gadtmap::GadtMap)]
enum Two<X, Y> {
    Same(typewit::TypeEq<X, Y>),
}

fn main() {}
