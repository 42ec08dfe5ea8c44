#[derive(gadtmap::Functor)]
struct Wrapper<T>(T);

fn main() {}
