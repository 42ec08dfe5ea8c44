type Members<V> = std::collections::BTreeMap<V, u8>;

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Object<T: Ord>(#[gadt(entries)] Members<T>);

fn main() {}
