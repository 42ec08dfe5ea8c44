use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
struct Int<T>(typewit::TypeEq<T, i64>);

#[derive(GadtMap)]
#[gadt(exists(A))]
struct Holder<T: Data>(Is<T, A>, Int<A>);

fn main() {}
