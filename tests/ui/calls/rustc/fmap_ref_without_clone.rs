use gadtmap::{Functor, GadtMap};

struct Handle;

#[derive(GadtMap, Functor)]
struct Open<T>(Handle, T);

fn main() {
    Open(Handle, 1u8).fmap_ref(|n| n + 1);
}
