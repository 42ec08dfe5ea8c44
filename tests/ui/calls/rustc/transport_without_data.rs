use gadtmap::{GadtMap, Is};

fn carry<T>(is: Is<T, i64>, items: Vec<i64>) -> Vec<T> {
    items.transport(is)
}

fn main() {}
