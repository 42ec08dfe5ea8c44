//! Reads what the user passes for a type as one arrow for each of its parameters.

use super::prepared::PreparedList;
use super::{Arrow, Id};
use crate::data::Codec;
use crate::rebuild::{Keeps, Mode};
use crate::shape::{Cons, Nil, Params, for_each_tuple, list_type};

/// What a type with the parameters `Xs` takes: an arrow for each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of the type",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`"
)]
pub trait ArrowList<Xs: Params, M: Mode> {
    /// The output of each.
    type Outputs: Params;
    /// Each, prepared.
    type Prepared: PreparedList<Xs, Self::Outputs, M>;

    /// Prepares each.
    fn prepare_each(
        self,
        sources: Xs::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared;
}

impl<M: Mode> ArrowList<Nil, M> for Id {
    type Outputs = Nil;
    type Prepared = Nil;

    fn prepare_each(self, _: Nil, _: Nil) -> Nil {
        Nil
    }
}

impl<X, M: Mode, F: Arrow<X, M>> ArrowList<list_type!(X), M> for F {
    type Outputs = list_type!(F::Output);
    type Prepared = list_type!(F::Prepared);

    #[inline]
    fn prepare_each(
        self,
        sources: list_type!(Option<Codec<X>>),
        targets: list_type!(Option<Codec<F::Output>>),
    ) -> Self::Prepared {
        Cons(self.prepare(sources.0, targets.0), Nil)
    }
}

#[diagnostic::do_not_recommend]
impl<X0, X1, Xs: Params, M: Mode<Access: Keeps<X0>>> ArrowList<Cons<X0, Cons<X1, Xs>>, M> for Id
where
    Self: ArrowList<Cons<X1, Xs>, M>,
{
    type Outputs = Cons<X0, <Self as ArrowList<Cons<X1, Xs>, M>>::Outputs>;
    type Prepared =
        Cons<<Self as Arrow<X0, M>>::Prepared, <Self as ArrowList<Cons<X1, Xs>, M>>::Prepared>;

    #[inline]
    fn prepare_each(
        self,
        sources: <Cons<X0, Cons<X1, Xs>> as Params>::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared {
        Cons(
            Arrow::<X0, M>::prepare(self, sources.0, targets.0),
            ArrowList::<Cons<X1, Xs>, M>::prepare_each(self, sources.1, targets.1),
        )
    }
}

/// Prepares the arrows at the given positions of a tuple, each with the next of the codecs.
macro_rules! prepare_list {
    ($arrows:expr, $sources:expr, $targets:expr;) => { Nil };
    ($arrows:expr, $sources:expr, $targets:expr; $first:tt $($rest:tt)*) => {
        Cons(
            $arrows.$first.prepare($sources.0, $targets.0),
            prepare_list!($arrows, $sources.1, $targets.1; $($rest)*),
        )
    };
}

pub(super) use prepare_list;

macro_rules! tuple_of_arrows {
    // A type with one parameter takes the arrow itself.
    ($only:tt) => {};
    ($(($position:tt $_name:ident $X:ident $F:ident))*) => {
        impl<M: Mode, $($X, $F: Arrow<$X, M>),*> ArrowList<list_type!($($X),*), M> for ($($F,)*) {
            type Outputs = list_type!($($F::Output),*);
            type Prepared = list_type!($($F::Prepared),*);

            #[inline]
            fn prepare_each(
                self,
                sources: list_type!($(Option<Codec<$X>>),*),
                targets: list_type!($(Option<Codec<$F::Output>>),*),
            ) -> Self::Prepared {
                prepare_list!(self, sources, targets; $($position)*)
            }
        }
    };
}

for_each_tuple!(tuple_of_arrows);
