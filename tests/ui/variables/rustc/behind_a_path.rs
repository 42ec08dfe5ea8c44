use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
#[gadt(exists(A))]
struct Holder<T: Data>(Is<T, A>, (A, gadtmap::vars::A));

fn main() {}
