//! `PhantomData` and `Is`, where the derive does not know them by name: nested, or renamed.

use core::marker::PhantomData;

use super::{identity, rebuild, shape, stored};
use crate::data::vars::A;
use crate::data::{Data, Is, assume, match_witness, require_true_witness};
use crate::engine::{Run, Stop};
use crate::head::Head;
use crate::plan::Role;
use crate::shape::{ClonesRest, Facts, Handler, Node, Proper, Shape, list};

shape!(
    PhantomData<X> => PhantomData<Y>, [X Y H],
    Role::Transparent, Head::new("PhantomData")
);
stored!(impl[X: Data] PhantomData<X> => PhantomData<A>);

rebuild! {
    impl[X, Y] PhantomData<X> => PhantomData<Y>, list!(X) => list!(Y), [], self, run;
    walk(check) { check.incidental(Some(self)) }
    rebuild { Ok(PhantomData) }
    update {}
    rebuild_ref { Ok(PhantomData) }
}

impl<T, K> Shape for Is<T, K> {
    identity!([T, K], Facts::checked(Role::Transparent, 0b11), Head::new("Is"));
}

impl<T, K> ClonesRest for Is<T, K> {}
impl<T, K> Proper for Is<T, K> {}

impl<T, K, U, J, F: Handler<T, U>, G: Handler<K, J>> Node<list!(F, G), Is<U, J>> for Is<T, K> {
    type Targets = list!(U, J);
    type Picked = list!(F, G);

    fn pick(written: list!(F, G)) -> list!(F, G) {
        written
    }
}

rebuild! {
    impl[T, K, U, J] Is<T, K> => Is<U, J>, list!(T, K) => list!(U, J), [param, index], self, run;
    walk(check) {
        check.incidental(Some(self));
        match_witness(param, index, check);
    }
    rebuild { Ok(carried::<S, _, _, _, _>(param, index, run)) }
    update {}
    rebuild_ref { Ok(carried::<S, _, _, _, _>(param, index, run)) }
}

#[inline]
fn carried<S: Stop, T, K, U, J>(
    param: impl Handler<T, U>,
    index: impl Handler<K, J>,
    run: &Run<'_>,
) -> Is<U, J> {
    require_true_witness::<S, _, _, _>(param, run);
    require_true_witness::<S, _, _, _>(index, run);
    assume()
}
