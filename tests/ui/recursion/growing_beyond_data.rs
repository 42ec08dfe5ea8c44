use std::rc::Rc;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair<T>(T, T);

#[derive(gadtmap::GadtMap)]
enum Heap<T: Ord> {
    Zero(typewit::TypeEq<T, u8>),
    Last(T),
    More(T, Box<Heap<Rc<Pair<T>>>>),
}

fn main() {}
