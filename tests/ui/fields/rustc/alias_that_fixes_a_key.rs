type Env<T> = std::collections::BTreeMap<String, T>;

#[derive(gadtmap::GadtMap)]
struct Scope<T>(Env<T>);

fn main() {}
