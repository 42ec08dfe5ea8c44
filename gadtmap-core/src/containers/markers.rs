//! The shapes of `PhantomData` and `Is`, which hold no data.
//!
//! The derive recognises these two by name where one is a whole field. The shapes serve the other
//! cases: one that is inside another type, as in `Option<Is<T, i64>>`, or one that is imported
//! under another name.

use core::marker::PhantomData;

use super::{identity, rebuild, shape, stored};
use crate::data::vars::A;
use crate::data::{Data, Is, assume, match_witness, require_true_witness};
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::Role;
use crate::reflect::TypeHead;
use crate::shape::{ClonesRest, Facts, Handler, PicksHandlers, Proper, Shape, list};

shape!(
    PhantomData<X> => PhantomData<Y>, [X Y H],
    Role::Transparent, TypeHead::new("PhantomData")
);
stored!(impl[X: Data] PhantomData<X> => PhantomData<A>);

rebuild! {
    impl[X, Y] PhantomData<X> => PhantomData<Y>, list!(X) => list!(Y), [], self, rebuilder;
    walk(check) { check.incidental(Some(self)) }
    rebuild { Ok(PhantomData) }
    update {}
    rebuild_ref { Ok(PhantomData) }
}

impl<T, K> Shape for Is<T, K> {
    identity!([T, K], Facts::needing_check(Role::Transparent, 0b11), TypeHead::new("Is"));
}

impl<T, K> ClonesRest for Is<T, K> {}
impl<T, K> Proper for Is<T, K> {}

impl<T, K, U, J, F: Handler<T, U>, G: Handler<K, J>> PicksHandlers<list!(F, G), Is<U, J>>
    for Is<T, K>
{
    type Targets = list!(U, J);
    type Picked = list!(F, G);

    fn pick(written: list!(F, G)) -> list!(F, G) {
        written
    }
}

rebuild! {
    impl[T, K, U, J] Is<T, K> => Is<U, J>,
    list!(T, K) => list!(U, J), [param, index], self, rebuilder;
    walk(check) {
        check.incidental(Some(self));
        match_witness(param, index, check);
    }
    rebuild { Ok(carried::<R, _, _, _, _>(param, index, rebuilder)) }
    update {}
    rebuild_ref { Ok(carried::<R, _, _, _, _>(param, index, rebuilder)) }
}

/// Makes the witness for the mapped value.
///
/// # Panics
///
/// If a function changes either type although no check has run, since the new witness could then be
/// false.
#[inline]
fn carried<R: RebuildKind, T, K, U, J>(
    param: impl Handler<T, U>,
    index: impl Handler<K, J>,
    rebuilder: &Rebuilder<'_>,
) -> Is<U, J> {
    require_true_witness::<R, _, _, _>(param, rebuilder);
    require_true_witness::<R, _, _, _>(index, rebuilder);
    assume()
}
