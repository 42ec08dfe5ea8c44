use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Quote<T: Data> {
    Lit(T),
    #[gadt(exists(A))]
    Quoted(Is<T, Vec<Quote<A>>>, A),
}

fn main() {}
