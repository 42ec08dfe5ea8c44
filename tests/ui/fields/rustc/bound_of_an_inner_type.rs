use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Inner<T>(std::rc::Rc<T>);

#[derive(GadtMap, Functor)]
struct Outer<T>(Inner<T>);

fn main() {}
