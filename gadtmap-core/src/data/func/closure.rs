//! The closure inside a `Func`, with its types forgotten, and the two ways to call it.

use core::any::Any;
use core::marker::PhantomData;

use crate::data::{Data, unpack};
use crate::engine::{Blame, Check, Rebuilder, Value};
use crate::reflect::{LazyType, TypeInfo};
use crate::shape::optional;
use crate::solve::Term;
use crate::stack::{Deep, reserve_for_data};

/// A closure that can be called without knowing its types.
pub(super) trait Closure: Send + Sync {
    /// Runs `call` if that is a [`DirectCall`] at the closure's own types, and else leaves it alone.
    fn call_directly(&self, call: &mut dyn Any);

    /// Empties `argument`, and fills `result`.
    ///
    /// The argument is one value, or else one for each item of the closure's tuple.
    fn call(&self, argument: &mut [Value], result: &mut Value, blame: Blame);
}

/// A call on the caller's stack, which needs nothing to be packed.
pub(super) struct DirectCall<X, Y> {
    pub(super) argument: Option<X>,
    pub(super) result: Option<Y>,
}

/// The types that a closure really has, whatever its `Func` is seen as.
pub(super) struct OwnTypes {
    pub(super) source: LazyType,
    pub(super) argument: fn(&mut Check<'_>) -> Term,
    pub(super) result: fn(&mut Check<'_>) -> Term,
    /// How many items the argument has, if it is a tuple.
    pub(super) items: Option<usize>,
    /// The stack that passing the two types takes.
    pub(super) reserve: usize,
}

/// The closure `F`, from `X` to `Y`.
pub(super) struct Wrapped<X, Y, F>(Deep<F>, PhantomData<fn(X) -> Y>);

impl<X: Data, Y: Data, F> Wrapped<X, Y, F> {
    pub(super) const TYPES: &OwnTypes = &OwnTypes {
        source: TypeInfo::of::<X>,
        argument: X::CODEC.describe,
        result: Y::CODEC.describe,
        items: optional!(X::CODEC.tuple, len),
        reserve: reserve_for_data(size_of::<X>() + size_of::<Y>()),
    };

    pub(super) fn new(closure: F) -> Self {
        Self(Deep::new(closure), PhantomData)
    }
}

impl<X: Data, Y: Data, F: Fn(X) -> Y + Send + Sync> Closure for Wrapped<X, Y, F> {
    fn call_directly(&self, call: &mut dyn Any) {
        if let Some(DirectCall { argument, result }) = call.downcast_mut::<DirectCall<X, Y>>()
            && let Some(argument) = argument.take()
        {
            *result = Some((self.0)(argument));
        }
    }

    fn call(&self, argument: &mut [Value], result: &mut Value, blame: Blame) {
        // Each arm has a run of its own. The optimiser can then leave out one that is never read.
        let argument = match optional!(X::CODEC.tuple, gather) {
            Some(gather) if argument.len() > 1 => gather(argument, &Rebuilder::blaming(blame)),
            _ => unpack(&mut argument[0], &Rebuilder::blaming(blame)),
        };
        (const { Y::CODEC.put })((self.0)(argument), result);
    }
}
