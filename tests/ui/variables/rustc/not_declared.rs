use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

#[derive(GadtMap)]
enum Seq<T: Data> {
    Const(T),
    #[gadt(exists(A))]
    Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
}

fn main() {}
