use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
#[gadt(bound(T: Ord))]
enum Sorted<T: Data> {
    Item(T),
    #[gadt(exists(A))]
    Again(Is<T, A>, Box<Sorted<A>>),
}

fn main() {}
