struct Plain<T>(T);

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Outer<T>(Vec<Option<Plain<T>>>);

fn main() {}
