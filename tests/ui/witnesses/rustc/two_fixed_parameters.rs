use gadtmap::{GadtMap, Is};

#[derive(GadtMap)]
#[gadt(fixed(Key))]
struct Keyed<Key, T>(Key, T);

fn other_key<X, Y>(is: Is<X, Y>) -> Is<Keyed<u8, X>, Keyed<char, Y>> {
    Is::from_parts(is)
}

fn other_length<X, Y>(is: Is<X, Y>) -> Is<[X; 1], [Y; 2]> {
    Is::from_parts(is)
}

fn main() {}
