use gadtmap::{Functor, GadtMap, Is};

#[derive(GadtMap, Functor)]
enum Expr<T> {
    Lit(T),
    Zero(Is<T, i64>),
}

fn main() {}
