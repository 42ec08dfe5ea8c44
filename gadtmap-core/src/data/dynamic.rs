//! The handlers of `Data` whose arrow is known only at run time.

use typewit::TypeEq;

use super::held::same_type;
use super::{Data, pack, recode};
use crate::check::{Check, Key, KeyPart};
use crate::head::Traits;
use crate::plan::Effect;
use crate::rebuild::{Run, Stop};
use crate::shape::{
    Constant, Handler, Handlers, IfStatic, Params, RefHandler, RefHandlers, if_all_static,
};
use crate::solve::{Arguments, Term};

/// The handler from any `Data` to any other. To the check it is the first of these arguments, and
/// in a rebuild it does what the plan says.
#[derive(Clone, Copy)]
pub struct Dynamic(pub(crate) Arguments);

/// A list with a [`Dynamic`] for each of these arguments.
#[derive(Clone, Copy)]
pub struct Dynamics(pub(crate) Arguments);

impl Dynamic {
    /// The handler for a rebuild, which needs no term.
    pub const PLANNED: Self = Self(Arguments::ALL_ID);
}

impl Dynamics {
    pub(crate) const PLANNED: Self = Self(Arguments::ALL_ID);
}

/// Shows the check any `Data`, or what it holds if it is a variable.
#[cfg_attr(not(debug_assertions), inline(always))]
fn walk_data<'v, X: Data>(data: &'v X, term: Term, check: &mut Check<'v>) {
    check.held(term, || (X::CODEC.held_type)(data), || (X::CODEC.held)(data));
}

#[diagnostic::do_not_recommend]
impl<X: Data, Y: Data> Handler<X, Y> for Dynamic {
    const EFFECT: Effect = Effect::Dynamic;

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        same_type()
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        then.then();
    }

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        check.terms().first(self.0)
    }

    fn write_key(self, key: &mut Key) {
        key.push(KeyPart::Argument(self.0));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<'v>(self, data: &'v X, check: &mut Check<'v>) {
        walk_data(data, check.terms().first(self.0), check);
    }

    #[inline]
    fn map<S: Stop>(self, data: X, run: &Run<'_>) -> Result<Y, S> {
        if const { S::CONVERTS } {
            return Ok(recode(data, run));
        }
        let mut value = pack(data);
        run.follow(&mut value).map_err(|_| S::raise())?;
        Ok((Y::CODEC.take)(&mut value, run))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn update(self, data: &mut X, run: &Run<'_>) {
        match X::CODEC.variable {
            Some(value) => _ = run.follow(value(data)),
            None => run.follow_mut(data),
        }
    }
}

impl<'a, X: Data, Y: Data> RefHandler<'a, X, Y> for Dynamic {
    fn map_ref<S: Stop>(self, data: &'a X, run: &Run<'_>) -> Result<Y, S> {
        let mut value = run.follow_ref((X::CODEC.held)(data)).map_err(|_| S::raise())?;
        Ok((Y::CODEC.take)(&mut value, run))
    }
}

impl Handlers<(), ()> for Dynamics {
    type Head = Constant;
    type Tail = ();

    const EFFECT: Effect = Effect::None;

    fn split(self) -> (Constant, ()) {
        (Constant, ())
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(), ()>> {
        Some(TypeEq::NEW)
    }

    fn traits() -> Traits {
        Traits::NONE
    }

    fn if_static(self, then: &mut dyn IfStatic<((), ())>) {
        then.then();
    }
}

impl<X: Data, Y: Data, Xs: Params, Ys: Params> Handlers<(X, Xs), (Y, Ys)> for Dynamics
where
    Self: Handlers<Xs, Ys>,
{
    type Head = Dynamic;
    type Tail = Self;

    const EFFECT: Effect = Effect::Dynamic;

    #[inline]
    fn split(self) -> (Dynamic, Self) {
        (Dynamic(self.0), Self(self.0.rest()))
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(X, Xs), (Y, Ys)>> {
        <(Dynamic, Self)>::same_types()
    }

    fn traits() -> Traits {
        Traits::NONE
    }

    fn if_static(self, then: &mut dyn IfStatic<((X, Xs), (Y, Ys))>) {
        if_all_static(Dynamic(self.0), self, then);
    }
}

impl RefHandlers<'_, (), ()> for Dynamics {
    type RefTail = ();

    fn split_ref(self) -> (Constant, ()) {
        (Constant, ())
    }
}

impl<'a, X: Data, Y: Data, Xs: Params, Ys: Params> RefHandlers<'a, (X, Xs), (Y, Ys)> for Dynamics
where
    Self: RefHandlers<'a, Xs, Ys>,
{
    type RefTail = Self;

    #[inline]
    fn split_ref(self) -> (Dynamic, Self) {
        (Dynamic(self.0), Self(self.0.rest()))
    }
}

/// What looks into a closed type that is `Data`, when types are inferred.
#[derive(Clone, Copy)]
pub struct Described;

impl<X: Data> Handler<X, X> for Described {
    const EFFECT: Effect = Effect::None;

    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        then.then();
    }

    fn term(self, check: &mut Check<'_>) -> Term {
        (X::CODEC.describe)(check)
    }

    fn walk<'v>(self, data: &'v X, check: &mut Check<'v>) {
        if const { X::CODEC.parts.is_none() && !X::CODEC.holds_variable } {
            check.incidental(Some(data));
        } else {
            walk_data(data, (X::CODEC.describe)(check), check);
        }
    }

    fn map<S: Stop>(self, data: X, _: &Run<'_>) -> Result<X, S> {
        Ok(data)
    }
}
