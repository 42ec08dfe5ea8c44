#[derive(gadtmap::GadtMap)]
#[gadt(fixed(K))]
struct Scope<K, V>(std::collections::HashMap<K, V>);

fn main() {}
