use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
#[gadt(associated(I::Item))]
struct Peeked<I: Iterator>(I, Option<I::Item>);

fn main() {
    Peeked(0..1_u8, None).fmap(|all| all);
}
