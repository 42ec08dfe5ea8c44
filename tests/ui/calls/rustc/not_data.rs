use gadtmap::{Data, GadtMap, Is, vars::A};

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
    #[gadt(exists(A))]
    Single(Is<T, Vec<A>>, A),
}

fn main() {
    struct Remark;
    let _ = Expr::single(Remark);
}
