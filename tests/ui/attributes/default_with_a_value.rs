#[derive(gadtmap::GadtMap)]
struct Lit<T>(T, #[gadt(default = "first_line")] u32);

fn main() {}
