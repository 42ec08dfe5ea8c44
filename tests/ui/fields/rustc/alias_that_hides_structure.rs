type Rows<T> = Vec<Vec<T>>;

#[derive(gadtmap::GadtMap)]
struct Table<T>(Rows<T>);

fn main() {}
