#[derive(gadtmap::GadtMap)]
struct Int<T>(#[gadt(default)] gadtmap::Is<T, i64>, i64);

fn main() {}
