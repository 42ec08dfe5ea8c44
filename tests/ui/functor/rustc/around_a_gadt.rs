use gadtmap::{Functor, GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    Zero(Is<T, i64>),
}

#[derive(GadtMap, Functor)]
struct Program<T>(Vec<Expr<T>>);

fn main() {}
