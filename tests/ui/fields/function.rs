#[derive(gadtmap::GadtMap)]
struct Callback<T>(fn(T) -> bool);

fn main() {}
