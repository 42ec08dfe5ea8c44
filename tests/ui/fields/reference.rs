#[derive(gadtmap::GadtMap)]
struct Borrowed<'a, T>(Option<&'a T>);

fn main() {}
