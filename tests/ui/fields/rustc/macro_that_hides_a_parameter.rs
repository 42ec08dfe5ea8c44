macro_rules! children {
    () => { Vec<T> };
}

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Node<T>(T, children!());

fn main() {}
