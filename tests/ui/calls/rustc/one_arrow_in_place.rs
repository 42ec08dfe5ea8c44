use gadtmap::{Functor, GadtMap, MultiFunctor};

#[derive(GadtMap, Functor)]
struct Both<X, Y>(X, Y);

fn main() {
    Both(1u8, 2u8).fmap_mut(|n: &mut u8| *n += 1);
}
