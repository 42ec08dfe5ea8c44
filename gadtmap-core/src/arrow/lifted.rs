//! The arrows that go into a type: [`lift`], and tuples of arrows.
//!
//! Both are prepared as a [`Lifted`], which holds a prepared arrow for each parameter of the type.
//! The argument of a method is prepared in the same way, so `value.try_map(f)` applies `lift(f)` to
//! the whole value.

use core::cell::Cell;
use core::marker::PhantomData;

use super::exchange::{Exchange, exchanges};
use super::list::prepare_list;
use super::mode::{Descends, Enters};
use super::{Access, Arrow, ArrowList, Arrows, Mode, OneArrowEach, Prepared, PreparedList};
use crate::engine::{
    AnyWalk, Check, Function, Functions, Held, MemoKey, RebuildKind, Rebuilder, TypedMap, WalkKind,
};
use crate::plan::Effect;
use crate::reflect::TypeFlags;
use crate::shape::{
    Codec, Direct, Flat, Handler, Handlers, IfStatic, LazyCodec, Mappable, Over, Params, Rebuild,
    RefHandler, Shape, carries_terms, flat, for_each_tuple, info, list,
};
use crate::solve::Term;

/// The arrow that [`lift`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Lift<F>(F);

/// Makes an arrow for a whole container, or any other mappable type, from an arrow for its items.
///
/// If `f` maps an `X` to a `Y`, then `lift(f)` maps a `Vec<X>` to a `Vec<Y>`, or an `Option<X>` to
/// an `Option<Y>`. Here the items of the vector are `Result`s, and `lift` goes into each:
///
/// ```
/// use gadtmap::{GadtMap, lift};
///
/// let outcomes = vec![Ok(2), Err("none")];
/// let mapped = outcomes.try_map(lift((|n: i32| n * 2, str::len)));
/// assert_eq!(mapped.unwrap(), [Ok(4), Err(4)]);
/// ```
///
/// `arrow` is what [`try_map`](crate::GadtMap::try_map) would take for that type: one arrow, or a
/// tuple with an arrow for each mapped parameter. If the type is a GADT, `arrow` is checked against
/// each of its values too, and may be refused. In the notation of the
/// [algorithm](manual/algorithm/index.html)'s paper, `lift(f)` over the type `D` is `map_D f`.
#[inline]
#[must_use]
pub const fn lift<F>(arrow: F) -> Lift<F> {
    Lift(arrow)
}

impl<X, M: Mode, F: Arrows<X, M>> Arrow<X, M> for Lift<F> {
    type Output = F::Mapped;
    type Prepared = F::Prepared;

    #[inline]
    fn prepare(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<F::Mapped>>,
    ) -> F::Prepared {
        self.0.prepare_over(source, target)
    }
}

/// The arity of `X`, under a name that resolves only if `F` has the right number of arrows.
type Counted<F, X> = <F as OneArrowEach<X, <X as Shape>::Arity>>::Counted;

#[doc(hidden)]
impl<X, Y, M, F> Arrows<X, M> for F
where
    X: Mappable + Rebuild<F::Outputs, Remapped = Y>,
    Y: Shape<Params = F::Outputs>,
    M: Enters<X, Access: Descends<X, Y>>,
    F: OneArrowEach<X, <X as Shape>::Arity> + ArrowList<Counted<F, X>, <X as Shape>::Params, M>,
{
    type Mapped = Y;
    type Prepared = Lifted<X, Y, M, F::Prepared>;

    #[inline]
    fn prepare_over(
        self,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Y>>,
    ) -> Self::Prepared {
        let params = self.prepare_each(Codec::of_params(source), Codec::of_params(target));
        Lifted::new(params, source, target)
    }
}

/// A prepared arrow that maps an `X` to a `Y` by going into it, with the list `L` of prepared
/// arrows for its parameters. A reference to it is its handler.
///
/// It is also a single [`Function`] from `X` to `Y`, which the engine calls a typed map. So if a
/// variable holds an `X`, it can be mapped as it is, with no conversion to its canonical form.
pub struct Lifted<X, Y, M, L> {
    params: L,
    /// Unpacks and packs held data. It is `None` unless `X` and `Y` are both known to be `Data`.
    exchange: Option<Exchange<X, Y>>,
    /// The number of this arrow among the `lift`s, which `number_functions` sets if there is an
    /// `exchange`.
    number: Cell<u32>,
    /// The term in the current check. `build_terms` builds it once, so that it need not be built
    /// again at each constructor that asks for it.
    term: Cell<Term>,
    mode: PhantomData<M>,
}

impl<X, Y, M, L> Lifted<X, Y, M, L> {
    #[inline]
    pub(crate) fn new(
        params: L,
        source: Option<LazyCodec<X>>,
        target: Option<LazyCodec<Y>>,
    ) -> Self {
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

/// The list of the handlers for the parameters of a [`Lifted`] arrow.
type ParamHandlers<'p, X, Y, M, L> =
    <L as PreparedList<<X as Shape>::Params, <Y as Shape>::Params, M>>::Handlers<'p>;

impl<X: Shape, Y: Shape, M: Mode, L: PreparedList<X::Params, Y::Params, M>> Lifted<X, Y, M, L> {
    /// Returns the [`Over`] handler that does the work of going into an `X`.
    #[inline]
    fn over(&self) -> Over<Flat<ParamHandlers<'_, X, Y, M, L>>, Direct> {
        flat(self.params.handlers())
    }
}

impl<X, Y, M, L> Prepared<X, Y, M> for Lifted<X, Y, M, L>
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    Y: Shape,
    M: Mode<Access: Descends<X, Y>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    type Handler<'p>
        = &'p Self
    where
        Self: 'p;

    const FLAGS: TypeFlags = match ParamHandlers::<X, Y, M, L>::EFFECT {
        Effect::None => TypeFlags::NONE,
        _ => L::FLAGS.union(X::FACTS.own.flags),
    };

    #[inline]
    fn handler(&self) -> &Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_functions<'f>(&'f self, functions: &mut Functions<'f>) {
        self.params.number_functions(functions);
        if self.exchange.is_some() {
            self.number.set(functions.add_lift(self));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build_terms(&self, check: &mut Check<'_>) {
        self.params.build_terms(check);
        self.term.set(Handler::<X, Y>::term(self.over(), check));
        if self.exchange.is_some() {
            check.offer(self.term.get(), TypedMap::Lift(self.number.get()));
        }
    }

    fn take_error(&self) -> Option<M::Error> {
        self.params.take_error()
    }
}

carries_terms!(impl[X, Y, M, L] &Lifted<X, Y, M, L>;);

#[diagnostic::do_not_recommend]
impl<X, Y, M, L> Handler<X, Y> for &Lifted<X, Y, M, L>
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    Y: Shape,
    M: Mode<Access: Descends<X, Y>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    // This could ask `Over` for its effect. But that would evaluate one more const for each level
    // of the arrow, and 32 levels would then exceed rustc's recursion limit.
    const EFFECT: Effect = match ParamHandlers::<X, Y, M, L>::EFFECT {
        effect if X::FACTS.has(TypeFlags::SEALED) => effect.on_sealed_type(),
        effect => effect,
    };

    #[inline]
    fn same_type() -> Option<typewit::TypeEq<X, Y>> {
        Over::<Flat<ParamHandlers<X, Y, M, L>>, Direct>::same_type()
    }

    #[inline]
    fn flags() -> TypeFlags {
        match Self::EFFECT {
            Effect::None => TypeFlags::NONE,
            _ => <Over<Flat<ParamHandlers<X, Y, M, L>>, Direct> as Handler<X, Y>>::flags(),
        }
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        self.over().if_static(then);
    }

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        if const { !M::RebuildKind::CONVERTS } {
            return self.term.get();
        }
        // This is an arrow of witnesses. `build_terms` is never called on one, since a conversion
        // runs the check only where it must. So the term is built here.
        if X::FACTS.has(TypeFlags::SEALED) && self.exchange.is_some() {
            let term = check.conversion_term(X::head(), info::<Y>, X::Params::LEN);
            check.offer(term, TypedMap::Lift(self.number.get()));
            return term;
        }
        Handler::<X, Y>::term(self.over(), check)
    }

    fn write_key(self, key: &mut MemoKey) {
        Handler::<X, Y>::write_key(self.over(), key);
    }

    #[inline]
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>) {
        Handler::<X, Y>::walk::<W>(self.over(), value, check);
    }

    #[inline]
    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.over().map(value, rebuilder)
    }

    #[inline]
    fn update(self, value: &mut X, rebuilder: &Rebuilder<'_>) {
        // A const picks the function, so that the real update is compiled only for a map in place.
        // Otherwise the late error for a type that `fmap_mut` cannot change would break the other
        // maps too.
        let update: fn(Self, &mut X, &Rebuilder<'_>) = const {
            if M::Access::IS_BY_MUT {
                |this, value, rebuilder| Handler::<X, Y>::update(this.over(), value, rebuilder)
            } else {
                |_, _, _| {}
            }
        };
        update(self, value, rebuilder);
    }
}

impl<'a, X, Y, M, L> RefHandler<'a, X, Y> for &Lifted<X, Y, M, L>
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    Y: Shape,
    M: Mode<Access: Descends<X, Y>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    #[inline]
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        M::Access::map_ref(value, self.params.handlers(), rebuilder)
    }
}

impl<X, Y, M, L> Function for Lifted<X, Y, M, L>
where
    X: Mappable + Rebuild<Y::Params, Remapped = Y>,
    Y: Shape,
    M: Mode<Access: Descends<X, Y>>,
    L: PreparedList<X::Params, Y::Params, M>,
{
    exchanges!();

    fn visit<'v>(&self, held: &'v dyn Held, _: Term, check: &mut Check<'v>) {
        // An arrow of witnesses only converts the data, which takes no steps. So there is nothing
        // to plan.
        if const { !M::RebuildKind::CONVERTS } {
            let codec = (Exchange::expect(&self.exchange).source)();
            (codec.walk_as)(held, check, &|data, check| self.walk::<AnyWalk>(data, check));
        }
    }
}

/// Makes a tuple of arrows an [`Arrow`] for a tuple of the same length.
macro_rules! arrow_over_tuple {
    ($(($position:tt $_name:ident $X:ident $_Y:ident $F:ident))*) => {
        #[doc(hidden)]
        impl<M, $($X, $F: Arrow<$X, M>),*> Arrow<($($X,)*), M> for ($($F,)*)
        where
            M: Mode<Access: Descends<($($X,)*), ($($F::Output,)*)>>,
        {
            type Output = ($($F::Output,)*);
            type Prepared = Lifted<($($X,)*), Self::Output, M, list!($($F::Prepared),*)>;

            #[inline]
            fn prepare(
                self,
                source: Option<LazyCodec<($($X,)*)>>,
                target: Option<LazyCodec<Self::Output>>,
            ) -> Self::Prepared {
                let (sources, targets) = (Codec::of_params(source), Codec::of_params(target));
                let params =
                    prepare_list!(self, sources, targets, core::convert::identity; $($position)*);
                Lifted::new(params, source, target)
            }
        }
    };
}

for_each_tuple!(arrow_over_tuple);
