use gadtmap::{Data, Functor, GadtMap, Is, vars::A};

#[derive(GadtMap, Functor)]
enum Two<X: Data, Y: Data> {
    #[gadt(exists(A))]
    Same(Is<X, A>, Is<Y, A>, A),
}

fn main() {}
