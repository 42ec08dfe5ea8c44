use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Int<T> {
    Zero(Is<T, i64>),
}

#[derive(GadtMap)]
enum Quote<T: Data> {
    #[gadt(exists(A))]
    Quoted(Is<T, Int<A>>, A),
}

fn main() {}
