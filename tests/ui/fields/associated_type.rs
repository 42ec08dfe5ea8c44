#[derive(gadtmap::GadtMap)]
struct Peeked<I: Iterator>(I, Option<I::Item>);

fn main() {}
