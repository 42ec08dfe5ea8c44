//! The handler of a type constructor: where the check and the rebuild go one level down.

use core::marker::PhantomData;

use typewit::{TypeEq, TypeFn};

use super::lasting::if_both_static;
use super::node::applied;
use super::shared::{convert_once, key};
use super::{
    Handler, Handlers, IfStatic, Node, Params, Rebuild, RebuildRef, RefHandler, RefHandlers, Shape,
    call, constrain, forward, in_reach, reserve,
};
use crate::check::{Check, Key, KeyPart, Purpose};
use crate::head::Traits;
use crate::plan::{Effect, Route, Step};
use crate::rebuild::{Run, Stop};
use crate::solve::Term;

/// The handler of a type, given the handlers `L` of its written arguments.
///
/// `K` is [`Direct`], or a pair of the only argument and what rustc infers: `Direct` again, or
/// [`Alias`] if the type turns out to be that argument itself.
pub struct Over<L, K>(pub L, pub PhantomData<K>);

/// The type is the type constructor that it looks like.
pub type Direct = (NoArgument, Constructor);

/// The type cannot be an alias of an argument.
pub enum NoArgument {}

/// The type is no alias of its argument.
pub enum Constructor {}

/// The type is an alias of its argument.
pub enum Alias {}

impl<L: Copy, K> Clone for Over<L, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Copy, K> Copy for Over<L, K> {}

/// What is settled about an `X` with the handlers `L` when it is compiled.
struct Known<X, Y, L>(PhantomData<(X, Y, L)>);

impl<X: Node<L, Y>, Y: Shape, L> Known<X, Y, L> {
    const EFFECT: Effect = X::Picked::EFFECT;
    const ROUTE: Route = Route::of(X::FACTS.role, Self::EFFECT);
    const RESERVE: usize = reserve::<X>() + reserve::<Y>();
}

impl<X: Node<L, Y>, Y: Shape<Params = X::Targets>, L: Copy, W> Handler<X, Y>
    for Over<L, (W, Constructor)>
{
    const EFFECT: Effect = X::Picked::EFFECT;

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        /// If the parameters of `X` do not change, neither does `X`.
        struct Rebuilt<X>(PhantomData<X>);

        impl<X: Rebuild<Ys>, Ys: Params> TypeFn<Ys> for Rebuilt<X> {
            type Output = X::Output;
        }

        Some(X::Picked::same_types()?.project::<Rebuilt<X>>())
    }

    #[inline]
    fn traits() -> Traits {
        in_reach::<X>().traits.and(X::Picked::traits())
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        if_both_static::<X, Y, X::Targets>(X::pick(self.0), then);
    }

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        applied::<X, X::Targets>(X::pick(self.0), check)
    }

    #[inline]
    fn is_id(self, check: &mut Check<'_>) -> bool {
        X::pick(self.0).are_id(check)
    }

    fn write_key(self, key: &mut Key) {
        key.push(KeyPart::Applied);
        X::pick(self.0).write_key(key);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        match check.terms().open(X::head(), term) {
            Some(arguments) => X::pick(self.0).bind(arguments, check),
            None => constrain::<X, Y>(self, term, check),
        }
    }

    #[inline]
    fn walk<'v>(self, value: &'v X, check: &mut Check<'v>) {
        let params = X::pick(self.0);
        let route = const { Known::<X, Y, L>::ROUTE };
        if route.is_never() || const { Known::<X, Y, L>::EFFECT.keeps_type() } || check.is_careful()
        {
            let is_skipped = match check.purpose() {
                Purpose::Plan | Purpose::Read => {
                    route.is_never()
                        || route.has_step() && Self::keeps::<X, Y>() && params.are_id(check)
                }
                Purpose::Solve => params.are_id(check),
                // A `TypeEq` cannot be carried even to a wildcard.
                Purpose::Cast => {
                    route.is_never()
                        || params.are_id(check)
                            && !<Self as Handler<X, Y>>::traits().has(Traits::TYPE_EQ)
                }
                Purpose::Infer => false,
            };
            if is_skipped {
                if route.has_step() {
                    check.step(Step::Keep);
                }
                return check.incidental(None);
            }
        }
        if const { X::FACTS.role.is_pointer() }
            && check.purpose() != Purpose::Read
            && let Some(key) = key::<X, Y>(self, value)
        {
            return check.once(key, X::Picked::EFFECT, &mut |check| {
                call::<X, X::Targets>(value, params, check)
            });
        }
        if route.has_step() {
            check.step(Step::Enter);
        }
        call::<X, X::Targets>(value, params, check);
    }

    #[inline]
    fn map<S: Stop>(self, mut value: X, run: &Run<'_>) -> Result<Y, S> {
        if const { Known::<X, Y, L>::ROUTE.is_never() } {
            return Ok(Self::unchanged(value));
        } else if const { S::CONVERTS } {
            // What lies under a variable stays as it is. This keeps construction linear.
            if let Some(same_type) = <Self as Handler<X, Y>>::same_type() {
                return Ok(same_type.to_right(value));
            }
            if const { X::FACTS.role.is_pointer() } && value.shared_address().is_some() {
                return convert_once(self, value, run, |value| self.descend(value, run));
            }
        } else {
            if const { Self::keeps::<X, Y>() && !S::CAN_FAIL }
                && !<Self as Handler<X, Y>>::traits().has(Traits::BY_VALUE)
            {
                Handler::<X, Y>::update(self, &mut value, run);
                return Ok(Self::unchanged(value));
            }
            if const { Known::<X, Y, L>::ROUTE.has_step() } {
                match run.next_step() {
                    Step::Keep if const { Self::keeps::<X, Y>() } => {
                        return Ok(Self::unchanged(value));
                    }
                    Step::Jump(at) if const { X::FACTS.role.is_pointer() } => {
                        return run.aside(Some(at), || self.map(value, run));
                    }
                    _ => {}
                }
            }
        }
        self.descend(value, run)
    }

    #[inline]
    fn update(self, value: &mut X, run: &Run<'_>) {
        if const { Known::<X, Y, L>::ROUTE.is_never() } {
            return;
        }
        if const { Known::<X, Y, L>::ROUTE.has_step() } {
            match run.next_step() {
                Step::Keep if const { Self::keeps::<X, Y>() } => return,
                Step::Jump(at) if const { X::FACTS.role.is_pointer() } => {
                    return run.aside(Some(at), || Handler::<X, Y>::update(self, value, run));
                }
                _ => {}
            }
        }
        let (params, reserve) = (X::pick(self.0), const { Known::<X, Y, L>::RESERVE });
        if const { Known::<X, Y, L>::RESERVE > 0 } && run.is_near_floor(reserve) {
            update_deeper::<X, X::Targets>(value, params, reserve, run);
        } else {
            Rebuild::<X::Targets>::update(value, params, run);
        }
    }
}

impl<L: Copy, W> Over<L, (W, Constructor)> {
    /// Whether only variables can change.
    const fn keeps<X: Node<L, Y>, Y>() -> bool {
        X::Picked::EFFECT.keeps_type()
    }

    #[inline]
    fn unchanged<X: Node<L, Y>, Y: Shape<Params = X::Targets>>(value: X) -> Y {
        let same_type = <Self as Handler<X, Y>>::same_type();
        same_type.expect("this effect keeps the type").to_right(value)
    }

    /// Rebuilds `value`, on a new stack segment if this one is nearly full.
    #[inline(always)]
    fn descend<X: Node<L, Y>, Y: Shape, S: Stop>(self, value: X, run: &Run<'_>) -> Result<Y, S> {
        let (params, reserve) = (X::pick(self.0), const { Known::<X, Y, L>::RESERVE });
        if const { Known::<X, Y, L>::RESERVE > 0 } && run.is_near_floor(reserve) {
            rebuild_deeper::<X, X::Targets, S>(value, params, reserve, run)
        } else {
            Rebuild::<X::Targets>::rebuild(value, params, run)
        }
    }
}

/// Every derived type compiles this, so it is written to need few other functions.
#[cold]
#[inline(never)]
fn rebuild_deeper<X: Rebuild<Ys>, Ys: Params, S: Stop>(
    value: X,
    params: impl Handlers<X::Params, Ys>,
    reserve: usize,
    run: &Run<'_>,
) -> Result<X::Output, S> {
    let (mut value, mut built) = (Some(value), None);
    run.deeper(reserve, &mut || {
        if let Some(value) = value.take() {
            built = Some(value.rebuild(params, run));
        }
    });
    match built {
        Some(built) => built,
        None => unreachable!(),
    }
}

#[cold]
#[inline(never)]
fn update_deeper<X: Rebuild<Ys>, Ys: Params>(
    value: &mut X,
    params: impl Handlers<X::Params, Ys>,
    reserve: usize,
    run: &Run<'_>,
) {
    run.deeper(reserve, &mut || value.update(params, run));
}

impl<'a, X, Y, L: Copy, W> RefHandler<'a, X, Y> for Over<L, (W, Constructor)>
where
    X: Node<L, Y, Picked: RefHandlers<'a, X::Params, X::Targets>>,
    X: RebuildRef<X::Targets, Sources = X::Params, Target = Y>,
    Y: Shape<Params = X::Targets>,
{
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        if const { S::CAN_FAIL } && run.is_stopped() {
            return Err(S::raise());
        }
        let (route, reserve) = const { (Known::<X, Y, L>::ROUTE, Known::<X, Y, L>::RESERVE) };
        let step = if route.has_step() { run.next_step() } else { Step::Enter };
        let rebuild = || value.rebuild_ref(X::pick(self.0), run);
        let descend = || {
            if const { Known::<X, Y, L>::RESERVE > 0 } {
                run.with_room(reserve, rebuild)
            } else {
                rebuild()
            }
        };
        if const { Self::keeps::<X, Y>() } && (route.is_never() || matches!(step, Step::Keep)) {
            // `X` need not be `Clone`, so it is copied part by part.
            return value
                .share()
                .map_or_else(|| run.aside(None, descend), |it| Ok(Self::unchanged(it)));
        }
        match step {
            Step::Jump(at) if const { X::FACTS.role.is_pointer() } => {
                run.aside(Some(at), || self.map_ref(value, run))
            }
            _ => descend(),
        }
    }
}

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for Over<(H, ()), (X, Alias)> {
    forward!(H, |self| self.0.0; facts term specification walk map update);
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> RefHandler<'a, X, Y> for Over<(H, ()), (X, Alias)> {
    #[inline]
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.0.0.map_ref(value, run)
    }
}
