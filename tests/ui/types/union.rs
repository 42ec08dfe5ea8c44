#[derive(gadtmap::GadtMap, gadtmap::Functor)]
union Either<T: Copy> {
    value: T,
    bits: u64,
}

fn main() {}
