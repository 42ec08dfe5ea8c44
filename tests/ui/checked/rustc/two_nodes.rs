use gadtmap::{Data, Func, GadtMap, checked, vars::A};

#[derive(GadtMap)]
enum Query<T: Data> {
    Rows(Vec<T>),
    #[gadt(exists(A))]
    Map(Func<A, T>, Box<Query<A>>),
}

#[checked]
fn fuse<T: Data>(query: Query<T>) -> Query<T> {
    match query {
        Query::Map(f, inner) => match *inner {
            Query::Map(_, rows) => Query::Map(f, rows),
            inner => Query::Map(f, Box::new(inner)),
        },
        rows => rows,
    }
}

fn main() {}
