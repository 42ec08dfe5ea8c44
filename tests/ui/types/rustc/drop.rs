#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Guard<T>(T, Vec<T>, String);

impl<T> Drop for Guard<T> {
    fn drop(&mut self) {}
}

fn main() {}
