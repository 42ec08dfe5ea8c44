//! What a type needs to lend its items for as long as it is borrowed.

use super::level::Level;
use super::{
    Handler, IfStatic, Mappable, RebuildRef, RefHandler, RefHandlers, Shape, Unmapped, termed,
};
use crate::engine::{Check, Run, Stop, Walk};
use crate::plan::Effect;
use crate::solve::Term;

/// [`Shape::OwnTemporaries`] of a type whose own `via` field or variable may hold an item.
pub enum Temporaries {}

/// Lends each item of `value` to the handler of its parameter. `S` is a kind that lends.
#[inline]
pub(crate) fn lend<'a, S: Stop, X>(value: &'a X, params: impl RefHandlers<'a, X::Params, X::Params>)
where
    X: Mappable + RebuildRef<<X as Shape>::Params, <X as Shape>::Params, Target = X>,
{
    Level::<X, X::Params, _>::lend::<S>(value, params, &Run::unplanned());
}

/// The handler of a part that has no items to lend. Unlike `Keep`, it needs no `Clone`.
#[derive(Clone, Copy)]
pub struct Unvisited;

termed!(impl[] Unvisited;);

#[diagnostic::do_not_recommend]
impl<X: ?Sized> Unmapped<X> for Unvisited {}

#[diagnostic::do_not_recommend]
impl<X, Y> Handler<X, Y> for Unvisited {
    const EFFECT: Effect = Effect::None;

    fn if_static(self, _: &mut dyn IfStatic<(X, Y)>) {}

    fn term(self, _: &mut Check<'_>) -> Term {
        Term::Id
    }

    fn walk<'v, W: Walk>(self, _: &'v X, _: &mut Check<'v>) {}

    fn map<S: Stop>(self, _: X, _: &Run<'_>) -> Result<Y, S> {
        unreachable!("lending owns no value")
    }
}

impl<'a, X, Y> RefHandler<'a, X, Y> for Unvisited {
    #[inline]
    fn map_ref<S: Stop>(self, _: &'a X, _: &Run<'_>) -> Result<Y, S> {
        Err(S::raise())
    }
}
