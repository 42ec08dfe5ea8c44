//! The arrows that go into a type: `lift`, and tuples of arrows.

use typewit::TypeEq;

use super::list::{ArrowList, prepare_list};
use super::prepared::PreparedList;
use super::{Arrow, Arrows, Callee, Prepared};
use crate::check::{Check, Checkers, Declared};
use crate::data::Codec;
use crate::rebuild::{Descend, Enters, Input, Mapper, Mode, Rebuild, Run};
use crate::shape::{Cons, Nil, Over, Shape, Traits, for_each_tuple, list_type, traits_in_reach};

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
#[inline]
pub const fn lift<F>(arrow: F) -> Lift<F> {
    Lift(arrow)
}

impl<X, M: Mode, F: Arrows<X, M>> Arrow<X, M> for Lift<F> {
    type Output = F::Mapped;
    type Prepared = F::Prepared;

    #[inline]
    fn prepare(self, source: Option<Codec<X>>, target: Option<Codec<F::Mapped>>) -> F::Prepared {
        self.0.prepare_over(source, target)
    }
}

impl<X, Y, M, F> Arrows<X, M> for F
where
    X: Rebuild<F::Outputs, Output = Y> + Rebuild<<X as Shape>::Params, Output = X>,
    Y: Shape<Params = F::Outputs>,
    M: Enters<X, Access: Descend<X, Y, M>>,
    F: ArrowList<<X as Shape>::Params, M>,
{
    type Mapped = Y;
    type Prepared = Lifted<F::Prepared>;

    #[inline]
    fn prepare_over(self, source: Option<Codec<X>>, target: Option<Codec<Y>>) -> Self::Prepared {
        Lifted(self.prepare_each(Codec::of_params(source), Codec::of_params(target)))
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
    const MAY_NEED_CHECK: bool = !L::Checkers::IS_ID && (X::MAY_NEED_CHECK || L::MAY_NEED_CHECK);
    const SAME_TYPE: Option<TypeEq<X, Y>> = <Over<L::Mappers<'_>> as Mapper<X, Y, M>>::SAME_TYPE;

    #[inline]
    fn needs_check() -> bool {
        !L::Checkers::IS_ID && (traits_in_reach::<X>().has(Traits::CHECKED) || L::needs_check())
    }

    #[inline]
    fn callee(&self, position: usize) -> Callee<'_> {
        self.0.callee(position)
    }

    #[inline(always)]
    fn declare(&self, check: &mut Check<'_>) -> Self::Checker {
        Declared::new::<X>(self.0.declare(check), check)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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

macro_rules! arrow_over_tuple {
    ($(($position:tt $_name:ident $X:ident $F:ident))*) => {
        impl<M, $($X, $F: Arrow<$X, M>),*> Arrow<($($X,)*), M> for ($($F,)*)
        where
            M: Mode<Access: Descend<($($X,)*), ($($F::Output,)*), M>>,
        {
            type Output = ($($F::Output,)*);
            type Prepared = Lifted<list_type!($($F::Prepared),*)>;

            #[inline]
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

for_each_tuple!(arrow_over_tuple);
