use gadtmap::vars::{A, I};
use gadtmap::{Data, GadtMap, Is};

#[derive(GadtMap)]
#[gadt(exists(A, I))]
struct Both<T: Data>(Is<T, (A, I)>, A, I);

fn main() {}
