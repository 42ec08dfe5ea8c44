use gadtmap::{Data, GadtMap, Is};

#[derive(GadtMap)]
enum Expr<A: Data> {
    #[gadt(exists(A))]
    Single(Is<A, Vec<A>>),
}

fn main() {}
