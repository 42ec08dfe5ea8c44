use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
struct Span(u32, u32);

fn main() {
    Span(0, 1).fmap(|n: u32| n + 1);
}
