//! Type erasure for the closure inside a `Func`.
//!
//! There are two ways to call the closure. A direct call is fast, but the caller must have exactly
//! the closure's own types. A call with packed [`Value`]s works for any types that convert to
//! those.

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
    /// Performs `call` if it is a [`DirectCall`] with the closure's own types, and otherwise does
    /// nothing.
    fn call_directly(&self, call: &mut dyn Any);

    /// Takes the data out of `argument`, calls the closure, and stores what it returns in `result`.
    ///
    /// `argument` is usually one value. If the closure takes a tuple, it may instead have one value
    /// for each element.
    fn call(&self, argument: &mut [Value], result: &mut Value, blame: Blame);
}

/// The argument and the result of one call, kept on the caller's stack so that neither is packed.
pub(super) struct DirectCall<X, Y> {
    pub(super) argument: Option<X>,
    pub(super) result: Option<Y>,
}

/// The types that a closure was written with. They stay the same when its `Func` is converted.
pub(super) struct OwnTypes {
    /// The type of the argument.
    pub(super) source: LazyType,
    /// Writes the type of the argument as a term.
    pub(super) argument: fn(&mut Check<'_>) -> Term,
    /// Writes the type of the result as a term.
    pub(super) result: fn(&mut Check<'_>) -> Term,
    /// The number of elements in the argument, if it is a tuple.
    pub(super) items: Option<usize>,
    /// How many bytes of stack to reserve for passing the argument and the result.
    pub(super) reserve: usize,
}

/// A closure `F` from `X` to `Y`, wrapped so that it implements [`Closure`].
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
        // Each arm makes its own `Rebuilder`, so that the optimiser can remove one that is never
        // read.
        let argument = match optional!(X::CODEC.tuple, gather) {
            Some(gather) if argument.len() > 1 => gather(argument, &Rebuilder::blaming(blame)),
            _ => unpack(&mut argument[0], &Rebuilder::blaming(blame)),
        };
        (const { Y::CODEC.put })((self.0)(argument), result);
    }
}
