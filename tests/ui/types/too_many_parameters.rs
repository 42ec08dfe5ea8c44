#[derive(gadtmap::GadtMap)]
struct Wide<A, B, C, D, E, F, G, H, I, J, K, L, M>(A, B, C, D, E, F, G, H, I, J, K, L, M);

fn main() {}
