use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    #[gadt(exist(A))]
    Single(Is<T, Vec<A>>, A),
}

fn main() {}
