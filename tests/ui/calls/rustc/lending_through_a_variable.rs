use gadtmap::{Data, Functor, GadtMap, Is, vars::A};

#[derive(GadtMap, Functor)]
enum Perfect<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<Perfect<(A, A)>>),
}

fn main() {
    Perfect::Leaf(1).for_each_borrowed(|_| {});
}
