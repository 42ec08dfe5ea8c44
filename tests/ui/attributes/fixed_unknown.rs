#[derive(gadtmap::GadtMap)]
#[gadt(fixed(U))]
struct Callback<T>(fn(T));

fn main() {}
