type Flipped<X, Y> = Result<Y, X>;

#[derive(gadtmap::GadtMap)]
struct Outcome<X, Y>(Flipped<X, Y>);

fn main() {}
