//! [`Func`], a shared function that is `Data`.
//!
//! A `Func<X, Y>` is a pointer to a type-erased [`Body`], and `X` and `Y` are only markers. So
//! converting a `Func<i64, bool>` to a `Func<A, B>` does not wrap the closure.
//!
//! - `closure.rs` erases the types of the user's closure.
//! - `body.rs` holds the closure together with the maps that are applied to its results.
//! - `recipe.rs` stores the arrow of one such map.
//! - `shape.rs` leads the two passes through a `Func`.

mod body;
mod closure;
mod recipe;
mod shape;

use alloc::sync::Arc;
use core::any::TypeId;
use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::{Data, pack, unpack};
use crate::engine::{Blame, Function, FunctionIdentity, Rebuilder, Value};
use crate::shape::optional;
use body::Body;
use recipe::Recipe;

/// A shared function from `X` to `Y` that can be a field or an index of a GADT.
///
/// It is like an `Arc<dyn Fn(X) -> Y>`, but it is [`Data`], and a map can change its result type:
///
/// ```
/// use gadtmap::{Data, Func, GadtMap};
///
/// #[derive(GadtMap)]
/// struct Reader<T: Data>(Func<String, T>);
///
/// let length = Reader(Func::new(|text: String| text.len()));
/// let is_long = length.try_map(Func::new(|n: usize| n > 3)).ok().unwrap();
/// assert!(is_long.0.call("long enough".into()));
/// ```
///
/// Mapping a `Func` gives a new one, which calls the old one and applies the
/// [arrow](manual/glossary/index.html#arrow) to the result. The argument is never mapped. The new
/// `Func` keeps the arrow for later calls, so each function in that arrow must be a `Func` too.
///
/// # Equality
///
/// A `Func` is equal to its clones. One that is made with [`stateless`](Self::stateless) is also
/// equal to every other stateless `Func` of the same function. `Hash` and `Ord` agree with this
/// equality, so a `Func` can be part of a key. The order has no other meaning, and may differ each
/// time the program runs.
pub struct Func<X, Y>(Arc<Body>, PhantomData<fn(X) -> Y>);

impl<X: Data, Y: Data> Func<X, Y> {
    /// Whether `X` is a variable, or a tuple that has a variable as one of its elements.
    const TAKES_VARIABLE: bool = match X::CODEC.tuple {
        Some(tuple) => tuple.has_variable,
        None => X::CODEC.variable.is_some(),
    };

    /// Wraps a function or a closure. The new `Func` is equal only to its own clones.
    #[must_use]
    pub fn new(function: impl Fn(X) -> Y + Send + Sync + 'static) -> Self {
        Self(Arc::new(Body::new(function, None)), PhantomData)
    }

    /// Wraps a `fn` item or a closure that captures nothing, so that it can be compared.
    ///
    /// Two stateless `Func`s are equal if they wrap the same function. So two syntax trees that are
    /// built in the same way from them are equal too.
    ///
    /// ```
    /// use gadtmap::Func;
    ///
    /// assert_eq!(Func::stateless(i32::abs), Func::stateless(i32::abs));
    /// assert_ne!(Func::new(i32::abs), Func::new(i32::abs));
    /// ```
    ///
    /// Each closure expression in the source counts as a different function. So does each
    /// instantiation of a generic function, or of a closure inside a generic function.
    ///
    /// It is a compile error to pass a function pointer, or a closure that captures a value.
    /// `cargo build` reports the error, but `cargo check` does not.
    ///
    /// ```compile_fail,E0080
    /// let step = 5;
    /// let add = gadtmap::Func::stateless(move |n: i32| n + step);
    /// ```
    #[must_use]
    pub fn stateless<F: Fn(X) -> Y + Send + Sync + 'static>(function: F) -> Self {
        const {
            assert!(
                size_of::<F>() == 0,
                "this function is a pointer or captures a value, so it is not stateless: use \
                 `Func::new`"
            );
        }
        // The identity is not the `TypeId` of `F` alone, because the unwrapped function has that
        // identity in an arrow. The two behave differently in a fallible map: an `Err` from the
        // unwrapped function stops the map, whereas an `Err` from a `Func` is an ordinary result.
        let stateless = TypeId::of::<(Self, F)>;
        Self(Arc::new(Body::new(function, Some(stateless))), PhantomData)
    }

    /// Composes two functions: the result calls `self`, and then calls `next` on what that returns.
    ///
    /// ```
    /// use gadtmap::{Func, GadtMap, vars::{A, B}};
    ///
    /// // When you match on a node, its functions have types like these, with variables.
    /// let length: Func<A, B> = Func::new(str::len).try_cast().unwrap();
    /// let is_long: Func<B, A> = Func::new(|n: usize| n > 3).try_cast().unwrap();
    /// assert_eq!(length.then(is_long).well_typed().unwrap(), "Func<&str, bool>");
    /// ```
    ///
    /// Prefer this to a closure that makes the two calls. `then` remembers the types that both
    /// functions really have, so [`well_typed`] and [`try_cast`] can check the result. A closure
    /// from `A` to `B` would have only those variables as its types.
    ///
    /// The result is equal only to its own clones. It can be composed again, any number of times.
    ///
    /// [`well_typed`]: crate::GadtMap::well_typed
    /// [`try_cast`]: crate::GadtMap::try_cast
    #[must_use]
    pub fn then<Z: Data>(self, next: Func<Y, Z>) -> Func<X, Z> {
        Func(self.0.then(Recipe::of_function(next.0)), PhantomData)
    }

    /// Calls the function.
    ///
    /// # Panics
    ///
    /// It panics in two cases:
    ///
    /// - A variable in `argument` holds the wrong type. That can happen if the variable comes from
    ///   another node than the `Func` does.
    /// - The wrapped function returns a variable, the `Func` has been cast to a specific result
    ///   type, and the variable that is returned holds another type.
    #[inline]
    #[track_caller]
    pub fn call(&self, argument: X) -> Y {
        // A variable can hold any result, so unpacking into one cannot fail, and can be done
        // outside `Blame::caller`. That saves one copy, which would take a fifth of the call's
        // time.
        if const { Y::CODEC.variable.is_some() } {
            let mut result = Value::EMPTY;
            Blame::caller(|blame| self.call_packed(argument, &mut result, blame));
            return unpack(&mut result, &Rebuilder::unplanned());
        }
        Blame::caller(move |blame| {
            // A direct call needs the closure's own argument type to be `X`. Few closures are
            // written to take a variable, so it is not worth trying if `X` has one.
            let called = if const { Self::TAKES_VARIABLE } {
                Err(argument)
            } else {
                self.0.call_directly(argument)
            };
            called.unwrap_or_else(|argument| {
                let mut result = Value::EMPTY;
                self.call_packed(argument, &mut result, blame);
                unpack(&mut result, &Rebuilder::blaming(blame))
            })
        })
    }

    /// Packs `argument` and calls the function, which works whatever types the closure has.
    ///
    /// If the closure takes a tuple of the same length, each element is packed separately, so that
    /// the tuple needs no box.
    #[inline]
    fn call_packed(&self, argument: X, result: &mut Value, blame: Blame) {
        match (optional!(X::CODEC.tuple, len), optional!(X::CODEC.tuple, spread)) {
            (Some(len @ 2..), Some(spread)) if self.0.takes_items(len) => {
                spread(argument, &mut |items| self.0.call(items, result, blame));
            }
            _ => self.0.call(&mut [pack(argument)], result, blame),
        }
    }
}

impl<X, Y> Func<X, Y> {
    /// Returns this function with its types erased, for use in an arrow.
    pub(crate) fn body(&self) -> &impl Function {
        &self.0
    }

    /// The identity that `Eq`, `Ord` and `Hash` use. A conversion does not change it.
    fn key(&self) -> FunctionIdentity {
        self.0.original().identity()
    }

    /// Whether the function may have captured a value. A stateless `Func` cannot have.
    #[cfg(feature = "serde")]
    fn may_hold_data(&self) -> bool {
        !matches!(self.key(), FunctionIdentity::Type(_))
    }
}

impl<X, Y> Clone for Func<X, Y> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0), PhantomData)
    }
}

impl<X, Y> Debug for Func<X, Y> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Func").finish_non_exhaustive()
    }
}

impl<X, Y> PartialEq for Func<X, Y> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<X, Y> Eq for Func<X, Y> {}

impl<X, Y> PartialOrd for Func<X, Y> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<X, Y> Ord for Func<X, Y> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl<X, Y> Hash for Func<X, Y> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
