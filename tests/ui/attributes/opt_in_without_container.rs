#[derive(gadtmap::GadtMap)]
struct Row<T>(#[gadt(elements)] Vec<T>);

fn main() {}
