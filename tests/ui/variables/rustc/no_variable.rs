use gadtmap::{Data, GadtMap, Is};

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    #[gadt(exists(String))]
    Single(Is<T, Vec<String>>, Box<Expr<String>>),
}

fn main() {}
