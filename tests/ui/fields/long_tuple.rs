#[derive(gadtmap::GadtMap)]
struct Long<T>((T, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8));

fn main() {}
