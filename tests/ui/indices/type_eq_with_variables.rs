use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    Zero(typewit::TypeEq<T, i64>),
    #[gadt(exists(A))]
    Single(Is<T, Vec<A>>, A),
}

fn main() {}
