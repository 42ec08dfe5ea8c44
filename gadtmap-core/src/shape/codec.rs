//! The operations of a `Data` type, as a value that code with no `Data` bound can carry.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::{IfStatic, Params, Shape};
use crate::engine::{Check, Held, Rebuilder, ShallowHasher, Stopped, Value};
use crate::solve::Term;

/// How to put an `X` under a variable, and to get it back.
///
/// Generic code takes one field in a const, as in `const { X::CODEC.take }`. To name the whole
/// codec would compile every function in it.
pub struct Codec<X> {
    /// Overwrites a value. Returning one instead would cost a copy that stalls the processor.
    pub(crate) put: fn(X, &mut Value),
    /// Empties a value, whose data must fit an `X`.
    pub(crate) take: fn(&mut Value, &Rebuilder<'_>) -> X,
    /// The data: for a variable what it holds, and else the `X` itself.
    pub(crate) held: fn(&X) -> &dyn Held,
    pub(crate) held_type: fn(&X) -> TypeId,
    /// What a variable holds. It is `None` for any other type.
    pub(crate) variable: Option<fn(&mut X) -> &mut Value>,
    pub(crate) downcast_ref: fn(&dyn Any) -> Option<&X>,
    pub(crate) downcast_mut: fn(&mut dyn Any) -> Option<&mut X>,
    /// Runs the walk on data that is known to be an `X`.
    pub(crate) walk_as: for<'v> fn(&'v dyn Any, &mut Check<'v>, WalkFn<'_, X>),
    /// [`Held::reserve`].
    pub(crate) reserve: usize,
    /// The type as a term.
    pub(crate) describe: fn(&mut Check<'_>) -> Term,
    pub(crate) hash: fn(&X, &mut ShallowHasher<'_>),
    pub(crate) if_static: fn(&mut dyn IfStatic<(X, X)>),
    /// `None` for a type that is always held whole.
    pub(crate) parts: Option<Parts<X>>,
    /// `None` unless it is a tuple.
    pub(crate) tuple: Option<AsTuple<X>>,
}

/// The ways to pass a tuple as a value for each item, which needs no box around them.
pub(crate) struct AsTuple<X> {
    pub(crate) len: usize,
    /// Whether one of its items is a variable.
    pub(crate) has_variable: bool,
    /// Shows the function those values, which are on the stack.
    pub(crate) spread: fn(X, TakesItems<'_>),
    /// Empties them.
    pub(crate) gather: fn(&mut [Value], &Rebuilder<'_>) -> X,
}

type TakesItems<'t> = &'t mut dyn FnMut(&mut [Value]);

/// What writes the open form of some data to a place, if that is an `Option` of it.
pub(crate) type Eraser<'w> = &'w mut dyn FnMut(&mut dyn Any);

type WalkFn<'w, X> = &'w dyn for<'v> Fn(&'v X, &mut Check<'v>);

/// The ways into a type with parameters. Each does what its namesake in [`Held`] does.
pub(crate) struct Parts<X> {
    pub(crate) enter: for<'v> fn(&'v X, Term, &mut Check<'v>) -> bool,
    pub(crate) erase: fn(X, &mut dyn Any, &Rebuilder<'_>),
    pub(crate) erase_clone: fn(&X, &mut dyn Any),
    /// Builds an `X` from what the argument writes to a place, as `erase` does.
    pub(crate) restore: fn(Eraser<'_>, &Rebuilder<'_>) -> Option<X>,
    pub(crate) equals: fn(&X, &dyn Held) -> bool,
    pub(crate) update: fn(&mut X, &Rebuilder<'_>) -> bool,
    pub(crate) map: fn(Box<X>, &Rebuilder<'_>) -> Result<Value, Stopped>,
    pub(crate) map_ref: fn(&X, &Rebuilder<'_>) -> Result<Value, Stopped>,
    /// Gives a zero-sized box. A reference would need `X: 'static`.
    pub(crate) params: fn() -> Box<dyn ParamCodecs<X>>,
}

/// A codec in one word.
pub type LazyCodec<X> = fn() -> Codec<X>;

/// An optional codec for each parameter of `X`.
pub type Codecs<X> = <<X as Shape>::Params as Params>::Codecs;

/// Gives the codecs of the parameters of `X` to whoever finds out that it has parameters.
pub(crate) trait ParamCodecs<X> {
    fn get(&self) -> Codecs<X>
    where
        X: Shape;
}

impl<X: Shape> Codec<X> {
    /// The codecs of the parameters of `X`, from its own bounds or else from its codec.
    #[inline]
    pub(crate) fn of_params(codec: Option<LazyCodec<X>>) -> Codecs<X> {
        match codec.and_then(|codec| codec().parts) {
            Some(parts) => X::Params::either(X::codecs(), (parts.params)().get()),
            None => X::codecs(),
        }
    }
}

/// One field of an optional part of a codec, taken in a const so that the others are not compiled.
macro_rules! optional {
    ($part:expr, $field:ident) => {
        (const { if let Some(part) = $part { Some(part.$field) } else { None } })
    };
}

pub(crate) use optional;
