#[derive(gadtmap::GadtMap)]
enum Expr<T> {
    Lit(T),
    #[gadt(index(U = i64))]
    Zero,
}

fn main() {}
