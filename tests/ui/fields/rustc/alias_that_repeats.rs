type Twice<T> = (T, T);

#[derive(gadtmap::GadtMap)]
struct Point<T>(Twice<T>);

fn main() {}
