use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
struct Counter<T>(std::cell::RefCell<T>);

fn main() {}
