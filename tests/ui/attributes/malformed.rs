#[derive(gadtmap::GadtMap)]
#[gadt(fixed = T)]
struct Callback<T>(fn(T));

fn main() {}
