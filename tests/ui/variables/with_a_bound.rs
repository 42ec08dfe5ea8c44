use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    #[gadt(exists(A: Ord))]
    Less(Is<T, bool>, Box<Expr<A>>, Box<Expr<A>>),
}

fn main() {}
