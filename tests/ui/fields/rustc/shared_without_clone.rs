#[derive(gadtmap::GadtMap)]
struct Shared<T>(std::rc::Rc<T>);

fn main() {}
