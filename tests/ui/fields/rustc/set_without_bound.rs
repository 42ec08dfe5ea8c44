#[derive(gadtmap::GadtMap)]
struct Names<T>(#[gadt(elements)] std::collections::BTreeSet<T>);

fn main() {}
