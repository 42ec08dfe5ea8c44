//! Tuples of 1 to 12: the paper's products.

use super::{rebuild, shape, stored};
use crate::data::{Data, vars};
use crate::engine::Constructor;
use crate::head::{Head, Syntax};
use crate::methods::GadtMap;
use crate::plan::Role;
use crate::shape::{Handler, RefHandler, all, for_each_tuple, list};

macro_rules! variable_for {
    ($X:ty) => {
        vars::A
    };
}

macro_rules! tuple {
    ($(($at:tt $name:ident $X:ident $Y:ident $H:ident))*) => {
        shape!(
            ($($X,)*) => ($($Y,)*), [$($X $Y $H),*],
            Role::Wrapper, Head::new("tuple").with_syntax(Syntax::Tuple)
        );
        stored!(impl[$($X: Data),*] ($($X,)*) => ($(variable_for!($X),)*));

        rebuild! {
            impl[$($X, $Y),*] ($($X,)*) => ($($Y,)*),
            list!($($X),*) => list!($($Y),*), [$($name),*], self, run;
            walk(check) {
                check.constructor::<W>(Constructor::TUPLE, concat!($($at, " "),*));
                $($name.walk::<W>(&self.$at, check);)*
            }
            rebuild { all!(run, $($name = $name.map::<S>(self.$at, run)),* => ($($name,)*)) }
            update { $($name.update(&mut self.$at, run);)* }
            rebuild_ref { all!(run, $($name = $name.map_ref::<S>(&self.$at, run)),* => ($($name,)*)) }
        }

        impl<$($X),*> GadtMap for ($($X,)*) {}
    };
}

for_each_tuple!(tuple);
