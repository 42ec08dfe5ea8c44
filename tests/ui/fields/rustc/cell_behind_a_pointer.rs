use std::cell::RefCell;
use std::rc::Rc;

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
struct Node<T>(RefCell<T>, Option<Rc<RefCell<Self>>>);

fn main() {}
