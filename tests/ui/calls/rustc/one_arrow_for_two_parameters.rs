use gadtmap::GadtMap;

#[derive(GadtMap)]
struct Both<X, Y>(X, Y);

fn main() {
    let _ = Both(1u8, 2u8).try_map(|n: u8| n);
}
