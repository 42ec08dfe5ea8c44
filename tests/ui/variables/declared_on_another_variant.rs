use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    #[gadt(exists(A))]
    Single(Is<T, Vec<A>>, A),
    Optional(Is<T, Option<A>>, A),
}

fn main() {}
