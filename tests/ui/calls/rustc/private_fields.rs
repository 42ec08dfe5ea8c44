mod sealed {
    #[derive(gadtmap::GadtMap)]
    pub struct Even<T>(pub gadtmap::Is<T, u8>, u8);
}

fn main() {
    let _ = sealed::Even::even(1);
}
