use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
#[gadt(exists(A, Rest))]
struct Head<T: Data>(Is<T, (A, Rest)>, A);

fn main() {}
