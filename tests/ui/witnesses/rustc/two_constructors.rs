use gadtmap::Is;

fn other<X, Y>(is: Is<X, Y>) -> Is<Vec<X>, Option<Y>> {
    Is::from_parts(is)
}

fn main() {}
