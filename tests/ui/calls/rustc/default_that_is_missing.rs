use gadtmap::{Data, Func, GadtMap, Is, vars::A};

#[derive(GadtMap)]
struct Order<T: Data>(Func<(T, T), bool>);

impl<T: Data + Ord> Default for Order<T> {
    fn default() -> Self {
        Self(Func::stateless(|(left, right)| left < right))
    }
}

#[derive(GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    #[gadt(exists(A))]
    Less(Is<T, bool>, #[gadt(default)] Order<A>, Box<Expr<A>>, Box<Expr<A>>),
}

fn main() {
    let _ = Expr::less(Expr::Lit(1.5f64), Expr::Lit(2.5));
}
