use std::collections::BTreeSet;

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Names<T>(BTreeSet<T>);

fn main() {}
