use std::rc::Rc;

use gadtmap::Is;

fn at_a_parameter<T>(is: Is<T, u8>) {
    is.absurd()
}

fn at_one_constructor<X, Y>(is: Is<Rc<X>, Rc<Y>>) {
    is.absurd()
}

fn main() {}
