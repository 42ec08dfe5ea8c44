use gadtmap::{GadtMap, vars::A};

#[derive(GadtMap)]
#[gadt(fixed(T))]
struct Node<Span, T>(Span, T);

#[derive(GadtMap)]
#[gadt(exists(A))]
struct Hidden<Span>(Node<Span, A>);

fn main() {}
