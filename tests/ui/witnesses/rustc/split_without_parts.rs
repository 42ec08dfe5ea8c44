use gadtmap::{Is, vars::A};

fn of_a_variable(is: Is<Vec<u8>, A>) {
    is.split();
}

fn of_two_constructors(is: Is<Vec<u8>, Option<u8>>) {
    is.split();
}

fn main() {}
