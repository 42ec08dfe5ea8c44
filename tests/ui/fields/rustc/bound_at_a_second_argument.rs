use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
#[gadt(shared, bound(T: Clone))]
struct Inner<T>(std::rc::Rc<T>);

#[derive(GadtMap, Functor)]
#[gadt(bound(K: Clone, K: 'static))]
struct Outer<K, V>(Inner<K>, Inner<V>, Inner<Vec<V>>);

fn main() {}
