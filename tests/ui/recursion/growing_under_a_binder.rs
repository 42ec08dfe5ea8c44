use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Is};

#[derive(GadtMap)]
enum Term<Env: Data, T: Data> {
    #[gadt(exists(A, B))]
    Here(Is<Env, (A, B)>, Is<T, B>),
    #[gadt(exists(A, B))]
    Lam(Is<T, Func<A, B>>, Box<Term<(Env, A), B>>),
}

fn main() {}
