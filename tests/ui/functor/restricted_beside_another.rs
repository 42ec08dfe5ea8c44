use gadtmap::{Functor, GadtMap, Is};

#[derive(GadtMap, Functor)]
enum Noted<Note, X, Y> {
    Lit(Note, X),
    List(Is<Y, Vec<X>>),
}

fn main() {}
