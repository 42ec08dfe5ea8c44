use gadtmap::{Data, Func, GadtMap, checked, vars::A};

#[derive(GadtMap)]
enum Query<T: Data> {
    Rows(Vec<T>),
    #[gadt(exists(A))]
    Map(Func<A, T>, Box<Query<A>>),
}

use Query::Map as Mapped;

#[checked]
fn depth<T: Data>(query: &Query<T>) -> usize {
    match query {
        Mapped(_, inner) => 1 + depth(inner),
        _ => 0,
    }
}

fn main() {}
