use std::collections::BTreeMap;

#[derive(gadtmap::GadtMap)]
struct Counts<T: Ord>(BTreeMap<T, usize>);

fn main() {}
