#[derive(gadtmap::GadtMap)]
enum Expr<T> {
    #[gadt(exists(A))]
    Lit(T),
}

fn main() {}
