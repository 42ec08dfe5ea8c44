#[derive(gadtmap::GadtMap)]
#[gadt(constructor)]
struct Lit<T>(T);

fn main() {}
