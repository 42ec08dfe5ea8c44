use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    Lit(T),
    Sum(Is<T, i64>, Box<Expr<Vec<T>>>),
}

fn main() {}
