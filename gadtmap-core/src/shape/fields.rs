//! Maps all the fields of one constructor, so that generated code has one call for each.

use super::{Handler, RefHandler, for_each_tuple};
use crate::rebuild::{Run, Stop};

/// A tuple of handlers, for a tuple of fields.
pub trait Fields<Xs, Ys> {
    /// Maps every field, and gives them all unless a function has failed.
    fn map_all<S: Stop>(self, fields: Xs, run: &Run<'_>) -> Result<Ys, S>;
}

/// The same for a tuple of references to fields.
pub trait RefFields<Xs, Ys> {
    /// Maps every field, and gives them all unless a function has failed.
    fn map_all_ref<S: Stop>(self, fields: Xs, run: &Run<'_>) -> Result<Ys, S>;
}

/// Two tuples of handlers, for more fields than one can have.
pub struct Both<F, G>(pub F, pub G);

/// Runs each of the maps in turn, and gives a tuple of their results.
macro_rules! all {
    ($S:ident, $run:ident, $($name:ident = $map:expr),*) => {
        if const { $S::CAN_FAIL } {
            let mark = $run.mark();
            match ($($map,)*) {
                ($(Ok($name),)*) => Ok(($($name,)*)),
                parts => Err($run.abandon(mark, parts)),
            }
        } else {
            Ok(($(match $map {
                Ok(mapped) => mapped,
                Err(never) => return Err(never),
            },)*))
        }
    };
}

macro_rules! fields {
    ($(($at:tt $name:ident $X:ident $Y:ident $H:ident))*) => {
        impl<$($X, $Y, $H: Handler<$X, $Y>),*> Fields<($($X,)*), ($($Y,)*)> for ($($H,)*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn map_all<S: Stop>(self, fields: ($($X,)*), run: &Run<'_>) -> Result<($($Y,)*), S> {
                all!(S, run, $($name = self.$at.map::<S>(fields.$at, run)),*)
            }
        }

        impl<'a, $($X, $Y, $H: RefHandler<'a, $X, $Y>),*> RefFields<($(&'a $X,)*), ($($Y,)*)> for ($($H,)*) {
            #[inline]
            fn map_all_ref<S: Stop>(self, fields: ($(&'a $X,)*), run: &Run<'_>) -> Result<($($Y,)*), S> {
                all!(S, run, $($name = self.$at.map_ref::<S>(fields.$at, run)),*)
            }
        }
    };
}

for_each_tuple!(fields);

macro_rules! both {
    ($Trait:ident::$method:ident) => {
        impl<X0, Y0, X1, Y1, F: $Trait<X0, Y0>, G: $Trait<X1, Y1>> $Trait<(X0, X1), (Y0, Y1)>
            for Both<F, G>
        {
            #[inline]
            fn $method<S: Stop>(self, fields: (X0, X1), run: &Run<'_>) -> Result<(Y0, Y1), S> {
                all!(
                    S,
                    run,
                    first = self.0.$method::<S>(fields.0, run),
                    second = self.1.$method::<S>(fields.1, run)
                )
            }
        }
    };
}

both!(Fields::map_all);
both!(RefFields::map_all_ref);
