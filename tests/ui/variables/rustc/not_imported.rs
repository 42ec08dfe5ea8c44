use gadtmap::{Data, Functor, GadtMap, Is};

#[derive(GadtMap, Functor)]
#[gadt(exists(A))]
struct Held<T: Data>(Is<T, A>, Vec<A>);

fn main() {}
