#[derive(gadtmap::GadtMap)]
enum Expr<T> {
    #[gadt(constructors)]
    Lit(T),
}

fn main() {}
