use gadtmap::{Data, GadtMap, vars::A};

type Repeated<X, Y> = (X, (X, Y));

#[derive(GadtMap)]
#[gadt(exists(A), index(T = A))]
struct Holder<T: Data>(T, Repeated<A, u8>);

fn main() {}
