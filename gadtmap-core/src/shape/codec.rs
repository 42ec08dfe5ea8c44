//! The vtable of a `Data` type, as a value that code with no `Data` bound can carry.
//!
//! For example, `try_map` accepts any function, whether or not its types are `Data`. But to call
//! the function on what a variable holds, it must take that data out and put the result back. So
//! the function is given the codecs of its two types, where they are known.

use alloc::boxed::Box;
use core::any::{Any, TypeId};

use super::{IfStatic, Params, Shape};
use crate::engine::{Check, Held, Rebuilder, ShallowHasher, Stopped, Value};
use crate::solve::Term;

/// The vtable of the `Data` type `X`. It says how to put an `X` under a variable, how to get it
/// back, and how to work on it there.
///
/// Generic code should take one field in a const, as in `const { X::CODEC.take }`. Naming the whole
/// codec would compile every function in it.
pub struct Codec<X> {
    /// Packs an `X` into an existing `Value`. Returning a new `Value` instead would cost a copy
    /// that stalls the processor.
    pub(crate) put: fn(X, &mut Value),
    /// Takes the data out of a `Value`, which must not be read again. Its data must be an `X`, or
    /// be convertible to one.
    pub(crate) take: fn(&mut Value, &Rebuilder<'_>) -> X,
    /// Borrows the data. If `X` is a variable, that is what it holds. Otherwise it is the `X`
    /// itself.
    pub(crate) held: fn(&X) -> &dyn Held,
    /// Returns the Rust type of the data that `held` borrows.
    pub(crate) held_type: fn(&X) -> TypeId,
    /// Borrows the `Value` inside an `X`, if `X` is a variable. It is `None` for any other type.
    pub(crate) variable: Option<fn(&mut X) -> &mut Value>,
    /// Downcasts to an `X`, for code that lacks the bound `X: 'static`.
    pub(crate) downcast_ref: fn(&dyn Any) -> Option<&X>,
    pub(crate) downcast_mut: fn(&mut dyn Any) -> Option<&mut X>,
    /// Downcasts data that is known to be an `X`, and calls the given walk on it.
    pub(crate) walk_as: for<'v> fn(&'v dyn Any, &mut Check<'v>, WalkFn<'_, X>),
    /// How many bytes of stack it takes to move or clone an `X`. See [`Held::reserve`].
    pub(crate) reserve: usize,
    /// Returns the type `X` as a term.
    pub(crate) describe: fn(&mut Check<'_>) -> Term,
    /// Hashes an `X` that a variable holds.
    pub(crate) hash: fn(&X, &mut ShallowHasher<'_>),
    /// Calls the continuation, since every `Data` type is `'static`.
    pub(crate) if_static: fn(&mut dyn IfStatic<(X, X)>),
    /// The functions that go inside an `X`. It is `None` for a type that is never taken apart, such
    /// as `String`.
    pub(crate) parts: Option<Parts<X>>,
    /// The functions that pass an `X` as separate values. It is `None` unless `X` is a tuple.
    pub(crate) tuple: Option<AsTuple<X>>,
}

/// The functions that pass a tuple as one `Value` for each element, as the call of a `Func` does.
/// That saves allocating a box for the tuple itself.
pub(crate) struct AsTuple<X> {
    pub(crate) len: usize,
    /// Whether one of the elements is a variable.
    pub(crate) has_variable: bool,
    /// Packs each element into a `Value` on the stack, and calls the callback with those values.
    pub(crate) spread: fn(X, TakesItems<'_>),
    /// Builds the tuple from one `Value` for each element, and leaves those values empty.
    pub(crate) gather: fn(&mut [Value], &Rebuilder<'_>) -> X,
}

type TakesItems<'t> = &'t mut dyn FnMut(&mut [Value]);

/// A callback that writes the canonical form of some data to its argument, provided that the
/// argument is an `Option` of that canonical type.
pub(crate) type Canonicaliser<'w> = &'w mut dyn FnMut(&mut dyn Any);

type WalkFn<'w, X> = &'w dyn for<'v> Fn(&'v X, &mut Check<'v>);

/// The functions that go inside held data of a type with parameters. Most of them implement the
/// method of [`Held`] with the same or a similar name, which documents them.
pub(crate) struct Parts<X> {
    pub(crate) enter: for<'v> fn(&'v X, Term, &mut Check<'v>) -> bool,
    pub(crate) canonicalise: fn(X, &mut dyn Any, &Rebuilder<'_>),
    pub(crate) canonicalise_clone: fn(&X, &mut dyn Any),
    /// Builds an `X` from the canonical form that the [`Canonicaliser`] writes. Returns `None` if
    /// it writes nothing, as when the data has another type constructor.
    pub(crate) restore: fn(Canonicaliser<'_>, &Rebuilder<'_>) -> Option<X>,
    pub(crate) equals: fn(&X, &dyn Held) -> bool,
    pub(crate) update: fn(&mut X, &Rebuilder<'_>) -> bool,
    pub(crate) map: fn(Box<X>, &Rebuilder<'_>) -> Result<Value, Stopped>,
    pub(crate) map_ref: fn(&X, &Rebuilder<'_>) -> Result<Value, Stopped>,
    /// Gives access to the codecs of the parameters of `X`. The box is zero-sized, so it allocates
    /// nothing. A `&'static` reference would need `X: 'static`.
    pub(crate) params: fn() -> Box<dyn ParamCodecs<X>>,
}

/// A function that returns a [`Codec`]. It takes only one word, so it is cheap to store and to
/// pass.
pub type LazyCodec<X> = fn() -> Codec<X>;

/// A list with an `Option<LazyCodec<_>>` for each parameter of `X`.
pub type Codecs<X> = <<X as Shape>::Params as Params>::Codecs;

/// Gives the codecs of the parameters of `X`.
///
/// A `Codec<X>` has no bound `X: Shape`, so none of its fields can name [`Codecs<X>`](Codecs). This
/// trait moves the bound to the method, for a caller that knows it.
pub(crate) trait ParamCodecs<X> {
    fn get(&self) -> Codecs<X>
    where
        X: Shape;
}

impl<X: Shape> Codec<X> {
    /// Returns the codec of each parameter of `X`, where one is known.
    ///
    /// A parameter has one if the bounds that `X` declares make it `Data`. Failing that, it comes
    /// from `codec`, which is the codec of `X` itself.
    #[inline]
    pub(crate) fn of_params(codec: Option<LazyCodec<X>>) -> Codecs<X> {
        match codec.and_then(|codec| codec().parts) {
            Some(parts) => X::Params::either(X::codecs(), (parts.params)().get()),
            None => X::codecs(),
        }
    }
}

/// Takes one field from an optional part of a codec, as in
/// `optional!(X::CODEC.parts, canonicalise)`. It does so in a const, so that the functions in the
/// other fields are not compiled.
macro_rules! optional {
    ($part:expr, $field:ident) => {
        (const { if let Some(part) = $part { Some(part.$field) } else { None } })
    };
}

pub(crate) use optional;
