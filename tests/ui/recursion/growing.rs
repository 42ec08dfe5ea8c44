#[derive(gadtmap::GadtMap, gadtmap::Functor)]
enum Nest<T> {
    End(T),
    More(Box<Nest<Vec<T>>>),
}

fn main() {}
