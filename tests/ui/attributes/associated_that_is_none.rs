#[derive(gadtmap::GadtMap)]
#[gadt(fixed(I), associated(T, Vec<T>, I::Item))]
struct Peeked<I: Iterator, T>(I, Option<I::Item>, Vec<T>);

fn main() {}
