#[derive(gadtmap::GadtMap)]
#[gadt(associated(I::Item, <I as Iterator>::Item))]
struct Peeked<I: Iterator>(I, Option<I::Item>);

fn main() {}
