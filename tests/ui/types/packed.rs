#[derive(gadtmap::GadtMap)]
#[repr(C, packed)]
struct Packed<T>(u8, T);

fn main() {}
