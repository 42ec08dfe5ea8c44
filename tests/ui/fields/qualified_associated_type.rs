#[derive(gadtmap::GadtMap)]
struct Owned<T: ToOwned>(<T as ToOwned>::Owned);

fn main() {}
