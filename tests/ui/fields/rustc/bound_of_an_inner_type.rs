use gadtmap::{Functor, GadtMap};

#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Inner<T>(std::rc::Rc<T>);

#[derive(GadtMap, Functor)]
enum Outer<T> {
    One(Inner<T>),
    Many(Vec<Inner<T>>, Option<Box<Inner<T>>>),
}

fn main() {}
