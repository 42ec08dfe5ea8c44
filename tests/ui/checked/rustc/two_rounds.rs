use gadtmap::{Data, Func, GadtMap, checked, vars::A};

#[derive(GadtMap)]
enum Query<T: Data> {
    Rows(Vec<T>),
    #[gadt(exists(A))]
    Map(Func<A, T>, Box<Query<A>>),
}

#[checked]
fn sources(queries: Vec<Query<u8>>) -> usize {
    let mut sources = Vec::new();
    for query in queries {
        if let Query::Map(_, source) = query {
            sources.push(source);
        }
    }
    sources.len()
}

fn main() {}
