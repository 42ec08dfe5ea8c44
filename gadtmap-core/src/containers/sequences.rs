//! `Vec`, `VecDeque`, `LinkedList` and arrays.

use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use super::{identity, rebuild, stored_as, walk_items};
use crate::check::{Checkers, Walker};
use crate::data::Data;
use crate::data::vars::A;
use crate::methods::GadtMap;
use crate::rebuild::{Mapper, Rebuild, RebuildRef, Run, Stop};
use crate::shape::{Fixed, Mapped, Shape, Total, list_type};

macro_rules! sequences {
    ($($name:literal $Sequence:ident)*) => {$(
        impl<X> Shape for $Sequence<X> {
            type Params = list_type!(X);
            type Slots = list_type!(Mapped<X>);

            identity!($name, Container);

            #[inline]
            fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
                walk_items(self, params.split().0, walker);
            }
        }

        impl<X, Y> Rebuild<list_type!(Y)> for $Sequence<X> {
            type Output = $Sequence<Y>;

            rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
                run.collect(self.into_iter().map(|item| mapper.map(item, run)))
            });

            rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
                self.iter_mut().for_each(|item| mapper.update(item, run));
            });
        }

        impl<X, Y> RebuildRef<list_type!(Y)> for $Sequence<X> {
            rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
                run.collect(self.iter().map(|item| mapper.map(item, run)))
            });
        }

        impl<X> Total for $Sequence<X> {}
        impl<X> GadtMap for $Sequence<X> {}

        impl<X: Data> Data for $Sequence<X> {
            stored_as!($Sequence<A>);
        }
    )*};
}

sequences!("Vec" Vec "VecDeque" VecDeque "LinkedList" LinkedList);

impl<X, const N: usize> Shape for [X; N] {
    type Params = list_type!(X);
    type Slots = list_type!(Mapped<X>, Fixed<[(); N]>);

    identity!("Array", Container);

    #[inline]
    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
        walk_items(self, params.split().0, walker);
    }
}

impl<X, Y, const N: usize> Rebuild<list_type!(Y)> for [X; N] {
    type Output = [Y; N];

    rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
        map_array(self, |item| mapper.map(item, run), run)
    });

    rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
        self.iter_mut().for_each(|item| mapper.update(item, run));
    });
}

impl<X, Y, const N: usize> RebuildRef<list_type!(Y)> for [X; N] {
    rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
        map_array(self.each_ref(), |item| mapper.map(item, run), run)
    });
}

#[inline]
fn map_array<X, Y, S: Stop, const N: usize>(
    items: [X; N],
    map: impl FnMut(X) -> Result<Y, S>,
    run: &Run<'_>,
) -> Result<[Y; N], S> {
    let mark = run.mark();
    let parts = items.map(map);
    if parts.iter().any(Result::is_err) {
        return Err(run.abandon(mark, parts));
    }
    Ok(parts.map(|part| part.unwrap_or_else(|_| unreachable!())))
}

impl<X, const N: usize> Total for [X; N] {}
impl<X, const N: usize> GadtMap for [X; N] {}

impl<X: Data, const N: usize> Data for [X; N] {
    stored_as!([A; N]);
}
