use std::{rc::Rc, sync::Arc};

#[derive(gadtmap::GadtMap)]
struct Shared<T>(Rc<[T]>, Arc<Vec<T>>);

fn main() {}
