use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Rows<X, Y> {
    End(X, Y),
    More(Is<Y, Vec<X>>, Box<Rows<(X, X), u8>>),
}

fn main() {}
