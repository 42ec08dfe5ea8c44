use gadtmap::{Data, GadtMap, Is, Reindex, vars::A};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct S<N>(N);

#[derive(GadtMap)]
#[gadt(fixed(N))]
enum Vect<N: Data, X> {
    Nil(Is<N, ()>),
    #[gadt(exists(A))]
    Cons(Is<N, S<A>>, X, Box<Vect<A, X>>),
}

fn zip<N: Data, X, Y>(_: Vect<N, X>, _: Vect<N, Y>) -> Vect<N, (X, Y)> {
    unimplemented!()
}

fn without_proof<N: Data, M: Data, X, Y>(xs: Vect<M, X>, right: Vect<N, Y>) -> Vect<M, (X, Y)> {
    let Vect::Cons(_, _, ys) = right else { unreachable!() };
    zip(xs, *ys)
}

fn too_short<N: Data, M: Data, X>(is: Is<N, S<M>>, rest: Vect<M, X>) -> Vect<N, X> {
    rest.reindex(is)
}

fn main() {}
