#[derive(gadtmap::GadtMap)]
struct Bush<T>(T, Option<Box<Bush<Self>>>);

fn main() {}
