use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
struct Packet<T>(T, [u8]);

fn main() {}
