use gadtmap::vars::{A, B};
use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
enum Seq<T> {
    Const(T),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
}

fn main() {}
