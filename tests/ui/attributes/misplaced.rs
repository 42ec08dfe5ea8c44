#[derive(gadtmap::GadtMap)]
#[gadt(index(T = i64))]
enum Expr<T> {
    Lit(T),
}

fn main() {}
