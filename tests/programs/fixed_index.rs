//! `fmap` beside an index that is never mapped.

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Zero;

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Next<N>(std::marker::PhantomData<N>);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(fixed(N))]
enum Vector<N: Data, T> {
    Nil(Is<N, Zero>),
    #[gadt(exists(A))]
    Cons(Is<N, Next<A>>, T, Box<Vector<A, T>>),
}

#[test]
fn the_other_parameter_has_fmap() {
    let two: Vector<Next<Next<Zero>>, i32> = Vector::cons(1, Vector::cons(2, Vector::nil()));
    assert_eq!(
        two.fmap(|n| n > 1),
        Vector::cons(false, Vector::cons(true, Vector::nil()))
    );
}
