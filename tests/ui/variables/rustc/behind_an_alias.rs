type Anything = Vec<gadtmap::vars::A>;

#[derive(gadtmap::GadtMap)]
struct Holder<T>(T, Anything);

fn main() {}
