//! Reads the argument of a method as a list with one arrow for each entry of the type's
//! `Shape::Params`.
//!
//! The user passes one arrow, a tuple of arrows, or a single `Id`, and that covers only the mapped
//! parameters. The list may also have fixed indices, which are `fixed` parameters that variables
//! stand for. Each of those gets an `Id`. So for a type with two mapped parameters and one fixed
//! index, `(f, g)` becomes the list `(f, (g, (Id, ())))`.

use super::identity::PreparedId;
use super::mode::Keeps;
use super::{Arrow, ByMut, ByValue, Id, Mode, PreparedList, Reading};
use crate::shape::{Params, arity, for_each_tuple, list};

/// The rule that each arrow which is passed to a map fits its parameter.
///
/// For a `Result<i64, String>`, the argument `(f, g)` meets this rule if `f` is an [`Arrow`] for
/// `i64` and `g` is one for `String`, in the mode `M`.
///
/// `Xs` lists the type's parameters, and `Arity` has a `()` for each one that is mapped. The others
/// are `fixed` parameters that serve as indices, and they get [`Id`] automatically.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of the type",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`"
)]
pub trait ArrowList<Arity, Xs: Params, M: Mode> {
    /// The list of the arrows' output types.
    #[doc(hidden)]
    type Outputs: Params;
    /// The list of the prepared arrows.
    #[doc(hidden)]
    type Prepared: PreparedList<Xs, Self::Outputs, M>;

    /// Prepares each arrow, given the codecs of the parameters before and after the map.
    #[doc(hidden)]
    fn prepare_each(
        self,
        sources: Xs::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared;
}

/// A list of parameters that a map can leave unchanged, as if each were given [`Id`].
///
/// A map needs this for the `fixed` parameters that serve as indices. `A` is the mode that says how
/// the map gets its items. If it is `ByRef`, each parameter must be `Clone`. The other modes need
/// nothing.
#[diagnostic::on_unimplemented(
    message = "a map by reference needs `Clone` for each `fixed` index",
    note = "in generic code, write the bound `gadtmap::bounds::MapsRefTo<U>`"
)]
pub trait Identities<A>: Params {
    /// A list with a prepared [`Id`] for each parameter.
    #[doc(hidden)]
    type Prepared<M: Mode<Access = A>>: PreparedList<Self, Self, M>;

    /// Prepares an [`Id`] for each parameter.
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

/// A list of parameters that can be left unchanged by every method that clones nothing.
///
/// Every list has this trait. It appears in bounds only because the compiler cannot prove that in
/// generic code.
pub trait TakeId: Identities<ByValue> + Identities<ByMut> + Identities<Reading> {}

impl<Xs: Identities<ByValue> + Identities<ByMut> + Identities<Reading>> TakeId for Xs {}

/// Lets a single `Id` stand for the whole list of arrows, for a type with one of the given arities.
/// A type with exactly one mapped parameter needs no such impl, since `Id` is an arrow like any
/// other there.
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

/// Like [`ArrowList`], but the arrows start later in the list. The first `Skipped` parameters get
/// `Id`, and the next `Arity` get the arrows. `reindex` uses it to skip the mapped parameters.
///
/// It is a separate trait because, as impls of `ArrowList`, these would make rustc recurse for ever
/// in generic code, where no arity is known.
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

/// Builds a list by preparing the arrows at the given positions of the tuple `$arrows`, each with
/// the next of the codecs. The function `$rest` makes the end of the list from the source codecs
/// that are left over.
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

/// Makes a tuple of arrows an [`ArrowList`] for a type with as many mapped parameters.
macro_rules! tuple_of_arrows {
    // A type with one mapped parameter takes the arrow itself, and not a tuple of one.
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
