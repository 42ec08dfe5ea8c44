use gadtmap::{Data, GadtMap, Is, vars::A};

type Many<X, const N: usize> = (X, [X; N]);

#[derive(GadtMap)]
#[gadt(exists(A))]
struct Row<T: Data>(Is<T, A>, Many<A, 1>);

fn main() {}
