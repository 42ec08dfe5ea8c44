//! The handler of `#[gadt(via(..))]`: any type that converts to and from one that maps.

use core::marker::PhantomData;

use crate::engine::{Check, Conflict, Key, Run, Stop};
use crate::head::Traits;
use crate::plan::Effect;
use crate::shape::{Handler, RefHandler};
use crate::solve::Term;

/// The handler of a field that goes by way of a `V`, which `H` maps to a `W`.
///
/// `IS_ORDERED` says whether two conversions of one value give its items in one order.
pub struct Via<V, W, H, const IS_ORDERED: bool>(pub H, pub PhantomData<fn(V) -> W>);

impl<V, W, H: Copy, const IS_ORDERED: bool> Clone for Via<V, W, H, IS_ORDERED> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, W, H: Copy, const IS_ORDERED: bool> Copy for Via<V, W, H, IS_ORDERED> {}

/// A type that goes to a `V` and back.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by way of `{V}`",
    label = "`via` needs `From` in both directions, and `Clone` to look at the field",
    note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Clone))]`"
)]
pub trait Converts<V>: Clone + Into<V> {
    fn back(converted: V) -> Self;
}

#[diagnostic::do_not_recommend]
impl<X: Clone + Into<V>, V: Into<X>> Converts<V> for X {
    fn back(converted: V) -> Self {
        converted.into()
    }
}

impl<X: Converts<V>, Y, V, W: Into<Y>, H: Handler<V, W>, const IS_ORDERED: bool> Handler<X, Y>
    for Via<V, W, H, IS_ORDERED>
{
    const EFFECT: Effect = H::EFFECT.and(Effect::Dynamic);

    fn traits() -> Traits {
        H::traits().and(Traits::BY_VALUE)
    }

    fn term(self, check: &mut Check<'_>) -> Term {
        self.0.term(check)
    }

    fn write_key(self, key: &mut Key) {
        self.0.write_key(key);
    }

    fn walk<'v>(self, value: &'v X, check: &mut Check<'v>) {
        let steps = check.plan.end();
        check.temporary(&value.clone().into(), |converted, check| self.0.walk(converted, check));
        // The rebuild converts again, and would give each step to another item.
        if !IS_ORDERED && check.plan.end() > steps {
            check.refuse(Conflict::Whole { name: "via(HashMap)" });
        }
    }

    fn map<S: Stop>(self, value: X, run: &Run<'_>) -> Result<Y, S> {
        self.0.map(value.into(), run).map(Into::into)
    }

    fn update(self, value: &mut X, run: &Run<'_>) {
        if const { !matches!(H::EFFECT, Effect::None) } {
            let mut converted = value.clone().into();
            self.0.update(&mut converted, run);
            *value = X::back(converted);
        }
    }
}

impl<'a, X, Y, V, W, H, const IS_ORDERED: bool> RefHandler<'a, X, Y> for Via<V, W, H, IS_ORDERED>
where
    Self: Handler<X, Y>,
    X: Clone,
{
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.map(value.clone(), run)
    }
}
