//! `PhantomData` and `Is`, where the derive does not know them by name: nested, or renamed.

use core::marker::PhantomData;

use super::{identity, rebuild, stored_as};
use crate::check::{Checkers, Walker};
use crate::data::vars::A;
use crate::data::{Data, Is, assume};
use crate::rebuild::{Rebuild, RebuildRef};
use crate::shape::{Head, InParts, Mapped, Proper, Role, Shape, Total, Traits, list_type};

impl<X> Shape for PhantomData<X> {
    type Params = list_type!(X);
    type Slots = list_type!(Mapped<X>);

    identity!("PhantomData", Transparent);

    fn walk<'v, L: Checkers<Self::Params>>(&'v self, _: L, walker: &mut impl Walker<'v>) {
        walker.check().incidental(Some(self));
    }
}

impl<X, Y> Rebuild<list_type!(Y)> for PhantomData<X> {
    type Output = PhantomData<Y>;

    rebuild!(by_value(self, [], _) -> list_type!(Y) { Ok(PhantomData) });

    rebuild!(in_place(self, [], _) -> list_type!(Y) {});
}

impl<X, Y> RebuildRef<list_type!(Y)> for PhantomData<X> {
    rebuild!(by_ref(self, [], _) -> list_type!(Y) { Ok(PhantomData) });
}

impl<X> Total for PhantomData<X> {}

impl<X: Data> Data for PhantomData<X> {
    stored_as!(PhantomData<A>);
}

impl<T, K> Shape for Is<T, K> {
    type Params = list_type!(T, K);
    type Slots = list_type!(Mapped<T>, Mapped<K>);
    type Class = Proper;
    type Storage = InParts;

    const ROLE: Role = Role::Transparent;
    const MAY_NEED_CHECK: bool = true;

    fn head() -> &'static Head {
        static HEAD: Head = Head::new("Is", Traits::CHECKED);
        &HEAD
    }

    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
        let (param, rest) = params.split();
        walker.check().incidental(Some(self));
        walker.index::<T, K>(param, rest.split().0);
    }
}

impl<T, K, U, J> Rebuild<list_type!(U, J)> for Is<T, K> {
    type Output = Is<U, J>;

    rebuild!(by_value(self, [], _) -> list_type!(U, J) { Ok(assume()) });

    rebuild!(in_place(self, [], _) -> list_type!(U, J) {});
}

impl<T, K, U, J> RebuildRef<list_type!(U, J)> for Is<T, K> {
    rebuild!(by_ref(self, [], _) -> list_type!(U, J) { Ok(assume()) });
}
