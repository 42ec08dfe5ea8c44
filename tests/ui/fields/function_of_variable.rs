use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    #[gadt(exists(A))]
    Lambda(Is<T, Vec<A>>, fn(A) -> A),
}

fn main() {}
