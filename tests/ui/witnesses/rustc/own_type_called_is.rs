use gadtmap::{Data, GadtMap};

struct Is<T, K>(std::marker::PhantomData<(T, K)>);

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
}

fn main() {}
