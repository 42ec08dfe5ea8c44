//! Reads what the user passes for a type as one arrow for each of its parameters.

use super::identity::PreparedId;
use super::mode::Keeps;
use super::{Arrow, ByMut, ByValue, Id, Mode, PreparedList, Reading};
use crate::shape::{Params, arity, for_each_tuple, list};

/// Each arrow that is passed for a type fits its parameter, in the mode `M`.
///
/// `Xs` lists the parameters, and `Arity` has a `()` for each that takes an arrow. The others are
/// `fixed` indices, and get [`Id`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of the type",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`"
)]
pub trait ArrowList<Arity, Xs: Params, M: Mode> {
    /// The output of each.
    #[doc(hidden)]
    type Outputs: Params;
    /// Each, prepared.
    #[doc(hidden)]
    type Prepared: PreparedList<Xs, Self::Outputs, M>;

    /// Prepares each.
    #[doc(hidden)]
    fn prepare_each(
        self,
        sources: Xs::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared;
}

/// Parameters that can all take [`Id`] in the modes with the access `A`. Only a map by reference
/// asks anything of them, which is `Clone`.
#[diagnostic::on_unimplemented(
    message = "a map by reference needs `Clone` for each `fixed` index",
    note = "in generic code, write the bound `gadtmap::bounds::MapsRefTo<U>`"
)]
pub trait Identities<A>: Params {
    #[doc(hidden)]
    type Prepared<M: Mode<Access = A>>: PreparedList<Self, Self, M>;

    #[doc(hidden)]
    fn prepare<M: Mode<Access = A>>(codecs: Self::Codecs) -> Self::Prepared<M>;
}

impl<A> Identities<A> for () {
    type Prepared<M: Mode<Access = A>> = ();

    #[inline]
    fn prepare<M: Mode<Access = A>>((): ()) {}
}

#[doc(hidden)]
impl<X, Xs: Identities<A>, A: Keeps<X>> Identities<A> for (X, Xs) {
    type Prepared<M: Mode<Access = A>> = (PreparedId<X, M>, Xs::Prepared<M>);

    #[inline]
    fn prepare<M: Mode<Access = A>>(codecs: Self::Codecs) -> Self::Prepared<M> {
        (Arrow::<X, M>::prepare(Id, codecs.0, None), Xs::prepare(codecs.1))
    }
}

/// Parameters that can take [`Id`] in each mode that clones nothing. All can, but generic code must
/// be told so.
pub trait TakeId: Identities<ByValue> + Identities<ByMut> + Identities<Reading> {}

impl<Xs: Identities<ByValue> + Identities<ByMut> + Identities<Reading>> TakeId for Xs {}

/// Makes `Id` the whole list for a type with this arity.
macro_rules! all_id {
    ($(impl[$($generics:ident)?] $arity:ty;)*) => {$(
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<Xs: Identities<M::Access>, M: Mode, $($generics)?> ArrowList<$arity, Xs, M> for Id {
            type Outputs = Xs;
            type Prepared = Xs::Prepared<M>;

            #[inline]
            fn prepare_each(self, sources: Xs::Codecs, _: Xs::Codecs) -> Xs::Prepared<M> {
                Xs::prepare(sources)
            }
        }
    )*};
}

all_id! {
    impl[] ();
    impl[More] ((), ((), More));
}

#[doc(hidden)]
impl<X, Fixed: Identities<M::Access>, M: Mode, F: Arrow<X, M>> ArrowList<list!(()), (X, Fixed), M>
    for F
{
    type Outputs = (F::Output, Fixed);
    type Prepared = (F::Prepared, Fixed::Prepared<M>);

    #[inline]
    fn prepare_each(
        self,
        sources: <(X, Fixed) as Params>::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared {
        (self.prepare(sources.0, targets.0), Fixed::prepare(sources.1))
    }
}

/// An [`ArrowList`] that gives `Id` to the first `Skipped` parameters, and arrows to the next
/// `Arity`.
///
/// As impls of that trait, these would recurse for ever in generic code, where no arity is known.
pub trait LaterArrows<Skipped, Arity, Xs: Params, M: Mode> {
    type Outputs: Params;
    type Prepared: PreparedList<Xs, Self::Outputs, M>;

    fn prepare_later(
        self,
        sources: Xs::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared;
}

impl<Arity, Xs: Params, M: Mode, F: ArrowList<Arity, Xs, M>> LaterArrows<(), Arity, Xs, M> for F {
    type Outputs = F::Outputs;
    type Prepared = F::Prepared;

    #[inline]
    fn prepare_later(
        self,
        sources: Xs::Codecs,
        targets: <F::Outputs as Params>::Codecs,
    ) -> F::Prepared {
        self.prepare_each(sources, targets)
    }
}

impl<More, Arity, X, Xs: Params, M, F> LaterArrows<((), More), Arity, (X, Xs), M> for F
where
    M: Mode<Access: Keeps<X>>,
    F: LaterArrows<More, Arity, Xs, M>,
{
    type Outputs = (X, F::Outputs);
    type Prepared = (PreparedId<X, M>, F::Prepared);

    #[inline]
    fn prepare_later(
        self,
        sources: <(X, Xs) as Params>::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared {
        let rest = LaterArrows::<More, Arity, Xs, M>::prepare_later(self, sources.1, targets.1);
        (Arrow::<X, M>::prepare(Id, sources.0, None), rest)
    }
}

/// Prepares the arrows at the given positions of a tuple, each with the next of the codecs.
macro_rules! prepare_list {
    ($arrows:expr, $sources:expr, $targets:expr, $rest:expr;) => { $rest($sources) };
    ($arrows:expr, $sources:expr, $targets:expr, $rest:expr; $first:tt $($others:tt)*) => {
        (
            $arrows.$first.prepare($sources.0, $targets.0),
            prepare_list!($arrows, $sources.1, $targets.1, $rest; $($others)*),
        )
    };
}

pub(super) use prepare_list;

macro_rules! tuple_of_arrows {
    // A type with one parameter takes the arrow itself.
    ($only:tt) => {};
    ($(($position:tt $_name:ident $X:ident $_Y:ident $F:ident))*) => {
        #[doc(hidden)]
        impl<M: Mode, Fixed: Identities<M::Access>, $($X, $F: Arrow<$X, M>),*>
            ArrowList<arity!($($X),*), list!($($X),*; Fixed), M> for ($($F,)*)
        {
            type Outputs = list!($($F::Output),*; Fixed);
            type Prepared = list!($($F::Prepared),*; Fixed::Prepared<M>);

            #[inline]
            fn prepare_each(
                self,
                sources: <list!($($X),*; Fixed) as Params>::Codecs,
                targets: <Self::Outputs as Params>::Codecs,
            ) -> Self::Prepared {
                prepare_list!(self, sources, targets, Fixed::prepare; $($position)*)
            }
        }
    };
}

for_each_tuple!(tuple_of_arrows);
