//! `Box`, `Rc` and `Arc`, of one value or of a slice.
//!
//! They do not implement `GadtMap`, so that a method call goes through them to what they hold.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{identity, rebuild, stored_as, walk_items};
use crate::check::{Checker, Checkers, Walker};
use crate::data::Data;
use crate::data::vars::A;
use crate::rebuild::{Mapper, Rebuild, RebuildRef};
use crate::shape::{Mapped, Shape, Total, list_type};

/// What a shared pointer may hold.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is behind `Rc` or `Arc`, so mapping it needs `Clone`",
    label = "other owners keep their copy, and the map takes a clone",
    note = "add `#[gadt(bound(T: Clone))]` to the type, for each parameter `T` that is shared, and derive `Clone`"
)]
pub trait Unshare: Clone {}

#[diagnostic::do_not_recommend]
impl<X: Clone> Unshare for X {}

macro_rules! pointers {
    ($($name:literal $Pointer:ident $(where $Bound:ident)?;)*) => {$(
        impl<X> Shape for $Pointer<X> {
            type Params = list_type!(X);
            type Slots = list_type!(Mapped<X>);

            identity!($name, Transparent);

            #[inline]
            fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
                params.split().0.check(self, walker.check());
            }
        }

        impl<X $(: $Bound)?, Y> RebuildRef<list_type!(Y)> for $Pointer<X> {
            rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
                mapper.map(&**self, run).map($Pointer::new)
            });
        }

        impl<X> Total for $Pointer<X> {}

        impl<X> Shape for $Pointer<[X]> {
            type Params = list_type!(X);
            type Slots = list_type!(Mapped<X>);

            identity!($name, Container);

            #[inline]
            fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
                walk_items(self.iter(), params.split().0, walker);
            }
        }

        impl<X $(: $Bound)?, Y> RebuildRef<list_type!(Y)> for $Pointer<[X]> {
            rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
                run.collect(self.iter().map(|item| mapper.map(item, run)))
            });
        }

        impl<X> Total for $Pointer<[X]> {}
    )*};
}

pointers! {
    "Box" Box;
    "Rc" Rc where Unshare;
    "Arc" Arc where Unshare;
}

impl<X, Y> Rebuild<list_type!(Y)> for Box<X> {
    type Output = Box<Y>;

    rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
        mapper.map(*self, run).map(Box::new)
    });

    rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
        mapper.update(self, run);
    });
}

impl<X, Y> Rebuild<list_type!(Y)> for Box<[X]> {
    type Output = Box<[Y]>;

    rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
        run.collect(self.into_iter().map(|item| mapper.map(item, run)))
    });

    rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
        self.iter_mut().for_each(|item| mapper.update(item, run));
    });
}

macro_rules! shared_pointers {
    ($($Pointer:ident)*) => {$(
        impl<X: Unshare, Y> Rebuild<list_type!(Y)> for $Pointer<X> {
            type Output = $Pointer<Y>;

            rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
                mapper.map($Pointer::unwrap_or_clone(self), run).map($Pointer::new)
            });

            rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
                mapper.update($Pointer::make_mut(self), run);
            });
        }

        impl<X: Unshare, Y> Rebuild<list_type!(Y)> for $Pointer<[X]> {
            type Output = $Pointer<[Y]>;

            rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
                let items: Vec<X> = self.to_vec();
                // Held to the end, it would drop a deep value all at once.
                drop(self);
                run.collect(items.into_iter().map(|item| mapper.map(item, run)))
            });

            rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
                $Pointer::make_mut(self).iter_mut().for_each(|item| mapper.update(item, run));
            });
        }
    )*};
}

shared_pointers!(Rc Arc);

macro_rules! data_pointers {
    ($($Pointer:ident)*) => {$(
        impl<X: Data> Data for $Pointer<X> {
            stored_as!($Pointer<A>);
        }

        impl<X: Data> Data for $Pointer<[X]> {
            stored_as!($Pointer<[A]>);
        }
    )*};
}

data_pointers!(Box Arc);
