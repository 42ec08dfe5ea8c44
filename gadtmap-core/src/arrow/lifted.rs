//! The arrows that go into a type: `lift`, and tuples of arrows.

use typewit::TypeEq;

use super::prepared::PreparedList;
use super::{Arrow, Callee, Id, Prepared};
use crate::check::{Check, Checkers, Declared};
use crate::data::Codec;
use crate::rebuild::{Descend, Enters, Input, Keeps, Mapper, Mode, Rebuild, Run};
use crate::shape::{
    Cons, Nil, Over, Params, Shape, Traits, for_each_tuple, list_type, list_value, traits_in_reach,
};

/// The arrow that [`lift`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Lift<F>(F);

/// The arrow that maps a type through its parameters: the paper's `map_D f`.
///
/// `arrow` is what [`try_map`](crate::GadtMap::try_map) would take for that type: one arrow, or a
/// tuple with one for each parameter. Over a GADT it is checked in turn.
///
/// ```
/// use gadtmap::{GadtMap, lift};
///
/// let outcomes = vec![Ok(2), Err("none")];
/// let mapped = outcomes.try_map(lift((|n: i32| n * 2, str::len)));
/// assert_eq!(mapped.unwrap(), [Ok(4), Err(4)]);
/// ```
#[inline(always)]
pub const fn lift<F>(arrow: F) -> Lift<F> {
    Lift(arrow)
}

impl<X, Y, M, F> Arrow<X, M> for Lift<F>
where
    X: Rebuild<F::Outputs, Output = Y> + Rebuild<<X as Shape>::Params, Output = X>,
    Y: Shape<Params = F::Outputs>,
    M: Enters<X, Access: Descend<X, Y, M>>,
    F: Arrows<<X as Shape>::Params, M>,
{
    type Output = Y;
    type Prepared = Lifted<F::Prepared>;

    #[inline(always)]
    fn prepare(self, source: Option<Codec<X>>, target: Option<Codec<Y>>) -> Self::Prepared {
        Lifted(
            self.0
                .prepare_each(Codec::of_params(source), Codec::of_params(target)),
        )
    }
}

/// A prepared arrow over a type constructor.
pub struct Lifted<L>(L);

impl<X, Y, M, L> Prepared<X, Y, M> for Lifted<L>
where
    X: Rebuild<Y::Params, Output = Y> + Rebuild<<X as Shape>::Params, Output = X>,
    Y: Shape,
    M: Mode<Access: Descend<X, Y, M>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    type Checker = Declared<L::Checkers>;

    const FUNCTIONS: usize = L::FUNCTIONS;
    const SAME_TYPE: Option<TypeEq<X, Y>> = <Over<L::Mappers<'_>> as Mapper<X, Y, M>>::SAME_TYPE;

    #[inline(always)]
    fn needs_check() -> bool {
        !L::Checkers::IS_ID && (traits_in_reach::<X>().has(Traits::CHECKED) || L::needs_check())
    }

    #[inline(always)]
    fn callee(&self, position: usize) -> Callee<'_> {
        self.0.callee(position)
    }

    #[inline(always)]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker {
        Declared::new::<X>(self.0.declare(check), check)
    }

    #[inline(always)]
    fn map<'a>(&self, input: Input<'a, M, X>, run: &Run<'_>) -> Result<Y, M::Stop>
    where
        X: 'a,
    {
        Mapper::<X, Y, M>::map(Over(self.0.mappers()), input, run)
    }

    fn take_error(&self) -> Option<M::Error> {
        self.0.take_error()
    }
}

/// What a type with the parameters `Xs` takes: an arrow for each.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one arrow for each parameter of the type",
    label = "this arrow cannot fit the type",
    note = "a type with one mapped parameter takes an arrow; one with several takes a tuple of as many arrows, or `Id`"
)]
pub trait Arrows<Xs: Params, M: Mode> {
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

impl<M: Mode> Arrows<Nil, M> for Id {
    type Outputs = Nil;
    type Prepared = Nil;

    fn prepare_each(self, _: Nil, _: Nil) -> Nil {
        Nil
    }
}

impl<X, M: Mode, F: Arrow<X, M>> Arrows<list_type!(X), M> for F {
    type Outputs = list_type!(F::Output);
    type Prepared = list_type!(F::Prepared);

    #[inline(always)]
    fn prepare_each(
        self,
        sources: list_type!(Option<Codec<X>>),
        targets: list_type!(Option<Codec<F::Output>>),
    ) -> Self::Prepared {
        list_value!(self.prepare(sources.0, targets.0))
    }
}

#[diagnostic::do_not_recommend]
impl<X0, X1, Xs: Params, M: Mode<Access: Keeps<X0>>> Arrows<Cons<X0, Cons<X1, Xs>>, M> for Id
where
    Self: Arrows<Cons<X1, Xs>, M>,
{
    type Outputs = Cons<X0, <Self as Arrows<Cons<X1, Xs>, M>>::Outputs>;
    type Prepared =
        Cons<<Self as Arrow<X0, M>>::Prepared, <Self as Arrows<Cons<X1, Xs>, M>>::Prepared>;

    #[inline(always)]
    fn prepare_each(
        self,
        sources: <Cons<X0, Cons<X1, Xs>> as Params>::Codecs,
        targets: <Self::Outputs as Params>::Codecs,
    ) -> Self::Prepared {
        Cons(
            Arrow::<X0, M>::prepare(self, sources.0, targets.0),
            Arrows::<Cons<X1, Xs>, M>::prepare_each(self, sources.1, targets.1),
        )
    }
}

/// Prepares the arrows of a tuple, each with the first codecs that are left.
macro_rules! prepare_list {
    ($arrows:expr, $sources:expr, $targets:expr;) => { Nil };
    ($arrows:expr, $sources:expr, $targets:expr; $first:tt $($rest:tt)*) => {
        Cons(
            $arrows.$first.prepare($sources.0, $targets.0),
            prepare_list!($arrows, $sources.1, $targets.1; $($rest)*),
        )
    };
}

macro_rules! tuple_of_arrows {
    // A type with one parameter takes the arrow itself.
    ($only:tt) => {};
    ($(($position:tt $_name:ident $X:ident $F:ident))*) => {
        impl<M: Mode, $($X, $F: Arrow<$X, M>),*> Arrows<list_type!($($X),*), M> for ($($F,)*) {
            type Outputs = list_type!($($F::Output),*);
            type Prepared = list_type!($($F::Prepared),*);

            #[inline(always)]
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

macro_rules! arrow_over_tuple {
    ($(($position:tt $_name:ident $X:ident $F:ident))*) => {
        impl<M, $($X, $F: Arrow<$X, M>),*> Arrow<($($X,)*), M> for ($($F,)*)
        where
            M: Mode<Access: Descend<($($X,)*), ($($F::Output,)*), M>>,
        {
            type Output = ($($F::Output,)*);
            type Prepared = Lifted<list_type!($($F::Prepared),*)>;

            #[inline(always)]
            fn prepare(
                self,
                source: Option<Codec<($($X,)*)>>,
                target: Option<Codec<Self::Output>>,
            ) -> Self::Prepared {
                let (sources, targets) = (Codec::of_params(source), Codec::of_params(target));
                Lifted(prepare_list!(self, sources, targets; $($position)*))
            }
        }
    };
}

for_each_tuple!(tuple_of_arrows);
for_each_tuple!(arrow_over_tuple);
