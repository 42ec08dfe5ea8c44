use gadtmap::{Functor, GadtMap, MultiFunctor};

#[derive(GadtMap, Functor)]
#[gadt(bound(Span: Clone))]
struct Use<Name, Span>(Name, #[gadt(via((Span, Span)))] [Span; 2]);

fn main() {
    _ = Use('x', [1, 2]).borrowed_items();
}
