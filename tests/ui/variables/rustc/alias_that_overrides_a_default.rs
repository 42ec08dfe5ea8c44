use gadtmap::{Data, GadtMap, vars::A};

#[derive(GadtMap)]
struct Two<X, Y = i64>(X, Y);

type Both<X> = Two<X, X>;

#[derive(GadtMap)]
#[gadt(exists(A), index(T = A))]
struct Holder<T: Data>(T, Both<A>);

fn main() {}
