//! The arrows that go into a type: `lift`, and tuples of arrows.

use core::cell::Cell;
use core::marker::PhantomData;

use typewit::TypeEq;

use super::exchange::Exchange;
use super::list::prepare_list;
use super::mode::{Descends, Enters};
use super::prepared::Summary;
use super::{Access, Arrow, ArrowList, Arrows, Mode, Prepared, PreparedList};
use crate::check::{Check, Datum, Function, Key, Typed};
use crate::head::{LazyType, Traits, TypeInfo};
use crate::plan::Effect;
use crate::rebuild::{Apply, Functions, Held, Run, Stop, Stopped, Value};
use crate::shape::{
    Codec, Direct, Flat, Handler, IfStatic, Mappable, Over, Rebuild, Recall, Shape, flat,
    for_each_tuple, list,
};
use crate::solve::Term;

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
    fn prepare(self, source: Option<Recall<X>>, target: Option<Recall<F::Mapped>>) -> F::Prepared {
        self.0.prepare_over(source, target)
    }
}

impl<X, Y, M, F> Arrows<X, M> for F
where
    X: Mappable + Rebuild<F::Outputs, Remapped = Y>,
    Y: Shape<Params = F::Outputs>,
    M: Enters<X, Access: Descends<X, Y>>,
    F: ArrowList<<X as Shape>::Arity, <X as Shape>::Params, M>,
{
    type Mapped = Y;
    type Prepared = Lifted<X, Y, M, F::Prepared>;

    #[inline]
    fn prepare_over(self, source: Option<Recall<X>>, target: Option<Recall<Y>>) -> Self::Prepared {
        let params = self.prepare_each(Codec::of_params(source), Codec::of_params(target));
        Lifted::new(params, source, target)
    }
}

/// A prepared arrow over a type constructor, with the arrows `L` for its parameters.
///
/// It is also one function from `X` to `Y`. So data under a variable need not be opened for it.
pub struct Lifted<X, Y, M, L> {
    params: L,
    exchange: Option<Exchange<X, Y>>,
    number: Cell<u32>,
    /// It is made once, instead of at each constructor that asks for it.
    term: Cell<Term>,
    mode: PhantomData<M>,
}

impl<X, Y, M, L> Lifted<X, Y, M, L> {
    #[inline]
    pub(crate) fn new(params: L, source: Option<Recall<X>>, target: Option<Recall<Y>>) -> Self {
        let exchange = Exchange::new(source, target);
        Self {
            params,
            exchange,
            number: Cell::new(0),
            term: Cell::new(Term::Id),
            mode: PhantomData,
        }
    }
}

/// The handler of a [`Lifted`] arrow.
type Inner<'p, X, Y, M, L> = Over<
    Flat<<L as PreparedList<<X as Shape>::Params, <Y as Shape>::Params, M>>::Handlers<'p>>,
    Direct,
>;

impl<X, Y, M, L> Prepared<X, Y> for Lifted<X, Y, M, L>
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    Y: Shape,
    M: Mode<Access: Descends<X, Y>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    type Error = M::Error;

    const SUMMARY: Summary = match L::SUMMARY {
        identity @ Summary { effect: Effect::None, .. } => identity,
        params => params.and(Summary {
            effect: Effect::None,
            has_id: false,
            is_checked: X::FACTS.is_checked,
            may_be_checked: X::FACTS.may_be_checked,
            may_be_held: X::FACTS.may_be_checked && X::FACTS.may_be_held,
        }),
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn register<'f>(&'f self, functions: &mut Functions<'f>) {
        self.params.register(functions);
        if self.exchange.is_some() {
            self.number.set(functions.add_lift(self));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn declare(&self, check: &mut Check<'_>) {
        self.params.declare(check);
        self.term.set(Handler::<X, Y>::term(flat(self.params.handlers()), check));
        if self.exchange.is_some() {
            check.offer(self.term.get(), Typed::Lift(self.number.get()));
        }
    }

    fn take_error(&self) -> Option<M::Error> {
        self.params.take_error()
    }

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        Inner::<X, Y, M, L>::same_type()
    }

    #[inline]
    fn traits() -> Traits {
        match L::SUMMARY.effect {
            Effect::None => Traits::NONE,
            _ => <Inner<'_, X, Y, M, L> as Handler<X, Y>>::traits(),
        }
    }

    fn if_static(&self, then: &mut dyn IfStatic<(X, Y)>) {
        flat(self.params.handlers()).if_static(then);
    }

    #[inline]
    fn term(&self) -> Term {
        self.term.get()
    }

    fn write_key(&self, key: &mut Key) {
        Handler::<X, Y>::write_key(flat(self.params.handlers()), key);
    }

    #[inline]
    fn walk<'v>(&self, value: &'v X, check: &mut Check<'v>) {
        Handler::<X, Y>::walk(flat(self.params.handlers()), value, check);
    }

    #[inline]
    fn map<S: Stop>(&self, value: X, run: &Run<'_>) -> Result<Y, S> {
        flat(self.params.handlers()).map(value, run)
    }

    #[inline]
    fn map_ref<S: Stop>(&self, value: &X, run: &Run<'_>) -> Result<Y, S> {
        M::Access::map_ref(value, self.params.handlers(), run)
    }

    #[inline]
    fn update(&self, value: &mut X, run: &Run<'_>) {
        // A const chooses, so that what `fmap_mut` cannot do is no error in the other maps.
        let update: fn(&Self, &mut X, &Run<'_>) = const {
            if M::Access::IS_BY_MUT {
                |this, value, run| Handler::<X, Y>::update(flat(this.params.handlers()), value, run)
            } else {
                |_, _, _| {}
            }
        };
        update(self, value, run);
    }
}

impl<X, Y, M, L> Function for Lifted<X, Y, M, L>
where
    Self: Prepared<X, Y>,
{
    fn source(&self) -> LazyType {
        TypeInfo::of::<X>
    }

    fn visit<'v>(&self, datum: &'v dyn Datum, _: Term, check: &mut Check<'v>) {
        let codec = (Exchange::expect(&self.exchange).source)();
        (codec.walk_as)(datum, check, &|data, check| self.walk(data, check));
    }
}

impl<X, Y, M: Mode, L> Apply for Lifted<X, Y, M, L>
where
    Self: Prepared<X, Y>,
{
    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped> {
        Exchange::expect(&self.exchange).apply::<M>(self, value, run)
    }

    fn apply_ref(&self, held: &dyn Held, run: &Run<'_>) -> Result<Value, Stopped> {
        Exchange::expect(&self.exchange).apply_ref::<M>(self, held, run)
    }

    fn apply_mut(&self, held: &mut dyn Held, run: &Run<'_>) {
        Exchange::expect(&self.exchange).apply_mut::<M>(self, held, run);
    }
}

macro_rules! arrow_over_tuple {
    ($(($position:tt $_name:ident $X:ident $_Y:ident $F:ident))*) => {
        impl<M, $($X, $F: Arrow<$X, M>),*> Arrow<($($X,)*), M> for ($($F,)*)
        where
            M: Mode<Access: Descends<($($X,)*), ($($F::Output,)*)>>,
        {
            type Output = ($($F::Output,)*);
            type Prepared = Lifted<($($X,)*), Self::Output, M, list!($($F::Prepared),*)>;

            #[inline]
            fn prepare(
                self,
                source: Option<Recall<($($X,)*)>>,
                target: Option<Recall<Self::Output>>,
            ) -> Self::Prepared {
                let (sources, targets) = (Codec::of_params(source), Codec::of_params(target));
                Lifted::new(
                    prepare_list!(self,
                    sources, targets, core::convert::identity; $($position)*), source, target
                )
            }
        }
    };
}

for_each_tuple!(arrow_over_tuple);
