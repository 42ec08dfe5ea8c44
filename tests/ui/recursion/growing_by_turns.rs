#[derive(gadtmap::GadtMap)]
enum Turns<X, Y> {
    End(X, Y),
    More(Box<Turns<Y, (X, X)>>),
}

fn main() {}
