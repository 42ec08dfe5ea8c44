#[gadtmap::checked(krate = gadtmap)]
fn main() {}
