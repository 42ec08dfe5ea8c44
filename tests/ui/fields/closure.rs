#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Lazy<T>(Box<dyn Fn() -> T>);

fn main() {}
