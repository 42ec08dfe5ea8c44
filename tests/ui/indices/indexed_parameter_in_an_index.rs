use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Two<X, Y> {
    Both(Is<X, i64>, Is<Y, Vec<X>>),
}

fn main() {}
