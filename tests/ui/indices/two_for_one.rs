use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    #[gadt(index(T = bool))]
    Zero(Is<T, i64>),
}

fn main() {}
