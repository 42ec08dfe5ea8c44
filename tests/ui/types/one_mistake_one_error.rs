use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
struct Callback<T>(fn(T));

#[derive(GadtMap, Functor)]
struct Outer<T>(Callback<T>);

fn main() {
    Outer(Callback(drop::<u8>)).fmap(|n| n);
}
