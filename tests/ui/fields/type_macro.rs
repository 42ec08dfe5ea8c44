macro_rules! many {
    ($item:ty) => { Vec<$item> };
}

#[derive(gadtmap::GadtMap)]
struct Hidden<T>(many!(T));

fn main() {}
