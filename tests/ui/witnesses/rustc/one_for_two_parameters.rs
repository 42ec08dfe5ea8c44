use gadtmap::Is;

fn first<X, Y>(is: Is<X, Y>) -> Is<(X, u8), (Y, u8)> {
    Is::from_parts(is)
}

fn main() {}
