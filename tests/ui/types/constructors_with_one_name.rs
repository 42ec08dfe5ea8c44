use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T> {
    Io(Is<T, u8>),
    IO(Is<T, u8>),
}

fn main() {}
