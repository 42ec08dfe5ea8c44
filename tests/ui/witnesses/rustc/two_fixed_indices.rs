use gadtmap::{Data, GadtMap, Is};

#[derive(GadtMap)]
#[gadt(fixed_index(T))]
struct Noted<Note, T: Data>(Note, T);

fn other_index<X, Y>(is: Is<X, Y>) -> Is<Noted<X, u8>, Noted<Y, char>> {
    Is::from_parts(is)
}

fn main() {}
