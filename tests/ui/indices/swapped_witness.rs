use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    Zero(Is<i64, T>),
}

fn main() {}
