#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Wrapper<T>(#[gadt(skip)] T);

fn main() {}
