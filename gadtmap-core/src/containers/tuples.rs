//! Tuples of 1 to 12: the paper's products.

use super::{all_or_abandon, identity, rebuild, stored_as};
use crate::check::{Checkers, Constructor, Label, Style, Walker};
use crate::data::{Data, vars};
use crate::methods::GadtMap;
use crate::rebuild::{Mapper, Rebuild, RebuildRef};
use crate::shape::{Mapped, Shape, Total, Traits, for_each_tuple, list_type};

const fn tuple_of(length: usize) -> Constructor {
    Constructor { name: "(..)", style: Style::Bare("(", if length == 1 { ",)" } else { ")" }) }
}

macro_rules! variable_for {
    ($X:ty) => {
        vars::A
    };
}

macro_rules! tuple {
    ($(($position:tt $name:ident $X:ident $Y:ident))*) => {
        impl<$($X),*> Shape for ($($X,)*) {
            type Params = list_type!($($X),*);
            type Slots = list_type!($(Mapped<$X>),*);

            identity!("tuple", Container, Traits::TUPLE);

            #[inline]
            fn walk<'v, L: Checkers<Self::Params>>(&'v self, _rest: L, walker: &mut impl Walker<'v>) {
                walker.constructor(const { &tuple_of([$($position),*].len()) });
                $(
                    let (checker, _rest) = _rest.split();
                    walker.field(Label::At($position), &self.$position, checker);
                )*
            }
        }

        impl<$($X, $Y),*> Rebuild<list_type!($($Y),*)> for ($($X,)*) {
            type Output = ($($Y,)*);

            rebuild!(by_value(self, [$($name),*], run) -> list_type!($($Y),*) {
                all_or_abandon!(run, $($name = $name.map(self.$position, run)),*)
            });

            rebuild!(in_place(self, [$($name),*], run) -> list_type!($($Y),*) {
                $($name.update(&mut self.$position, run);)*
            });
        }

        impl<$($X, $Y),*> RebuildRef<list_type!($($Y),*)> for ($($X,)*) {
            rebuild!(by_ref(self, [$($name),*], run) -> list_type!($($Y),*) {
                all_or_abandon!(run, $($name = $name.map(&self.$position, run)),*)
            });
        }

        impl<$($X),*> Total for ($($X,)*) {}
        impl<$($X),*> GadtMap for ($($X,)*) {}

        impl<$($X: Data),*> Data for ($($X,)*) {
            stored_as!(($(variable_for!($X),)*));
        }
    };
}

for_each_tuple!(tuple);
