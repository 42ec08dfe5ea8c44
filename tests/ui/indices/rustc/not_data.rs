use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Request<T: Data> {
    Read(Is<T, Result<String, std::io::Error>>),
    #[gadt(exists(A))]
    Many(Is<T, Vec<A>>, Vec<Request<A>>),
}

fn main() {}
