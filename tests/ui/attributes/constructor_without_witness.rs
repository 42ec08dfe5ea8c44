#[derive(gadtmap::GadtMap)]
enum Expr<T> {
    #[gadt(constructor = literal)]
    Lit(T),
}

fn main() {}
