use gadtmap::{Functor, GadtMap, Id, Is, lift};

#[derive(GadtMap)]
enum Expr<T> {
    Zero(Is<T, i64>),
}

#[derive(GadtMap, Functor)]
struct Both<X, Y>(X, Y);

fn main() {
    Both(Expr::zero(), ()).fmap((lift(|n: i64| n), Id));
}
