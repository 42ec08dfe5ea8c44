//! Maps all the fields of one constructor, so that generated code has one call for each.

use super::{Handler, RefHandler, for_each_tuple};
use crate::rebuild::{Run, Stop};

/// A tuple of handlers, for a tuple of fields.
pub trait Fields<Xs, Ys> {
    /// Maps every field, and gives them all unless a function has failed.
    fn map_all<S: Stop>(self, fields: Xs, run: &Run<'_>) -> Result<Ys, S>;
}

/// The same for a tuple of [`Borrowing`]s, and one of references to fields.
pub trait RefFields<Xs, Ys, S> {
    /// Maps every field, and gives them all unless a function has failed.
    fn map_all_ref(self, fields: Xs, run: &Run<'_>) -> Result<Ys, S>;
}

/// A handler, with its map of a borrowed field. rustc has nothing left to prove where it is used.
pub struct Borrowing<'a, X, Y, H, S>(pub(crate) H, pub(crate) MapBorrowed<'a, X, Y, H, S>);

type MapBorrowed<'a, X, Y, H, S> = fn(H, &'a X, &Run<'_>) -> Result<Y, S>;

impl<X, Y, H: Copy, S> Clone for Borrowing<'_, X, Y, H, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y, H: Copy, S> Copy for Borrowing<'_, X, Y, H, S> {}

impl<'a, X, Y, H, S> Borrowing<'a, X, Y, H, S> {
    #[inline(always)]
    pub(crate) fn of(handler: H) -> Self
    where
        H: RefHandler<'a, X, Y>,
        S: Stop,
    {
        Self(handler, H::map_ref)
    }

    /// Maps one field.
    #[inline(always)]
    pub fn map(self, field: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.1(self.0, field, run)
    }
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

        impl<'a, S: Stop, $($X, $Y, $H),*> RefFields<($(&'a $X,)*), ($($Y,)*), S>
            for ($(Borrowing<'a, $X, $Y, $H, S>,)*)
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn map_all_ref(self, fields: ($(&'a $X,)*), run: &Run<'_>) -> Result<($($Y,)*), S> {
                all!(S, run, $($name = self.$at.map(fields.$at, run)),*)
            }
        }
    };
}

for_each_tuple!(fields);

impl<X0, Y0, X1, Y1, F: Fields<X0, Y0>, G: Fields<X1, Y1>> Fields<(X0, X1), (Y0, Y1)>
    for Both<F, G>
{
    #[inline]
    fn map_all<S: Stop>(self, (these, those): (X0, X1), run: &Run<'_>) -> Result<(Y0, Y1), S> {
        all!(
            S,
            run,
            first = self.0.map_all::<S>(these, run),
            second = self.1.map_all::<S>(those, run)
        )
    }
}

impl<X0, Y0, X1, Y1, S: Stop, F, G> RefFields<(X0, X1), (Y0, Y1), S> for Both<F, G>
where
    F: RefFields<X0, Y0, S>,
    G: RefFields<X1, Y1, S>,
{
    #[inline]
    fn map_all_ref(self, (these, those): (X0, X1), run: &Run<'_>) -> Result<(Y0, Y1), S> {
        all!(
            S,
            run,
            first = self.0.map_all_ref(these, run),
            second = self.1.map_all_ref(those, run)
        )
    }
}
