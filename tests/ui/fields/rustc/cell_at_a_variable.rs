use gadtmap::{Data, GadtMap, Is, vars::A};
use std::cell::RefCell;

#[derive(GadtMap)]
enum Expr<T: Data> {
    Cached(RefCell<Option<T>>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Expr<A>>),
}

#[derive(GadtMap)]
#[gadt(fixed(T))]
enum Fixed<T: Data> {
    Cached(RefCell<Option<T>>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, Box<Fixed<A>>),
}

fn main() {}
