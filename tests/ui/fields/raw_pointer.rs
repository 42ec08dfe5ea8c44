#[derive(gadtmap::GadtMap)]
struct Raw<T>(*const T);

fn main() {}
