//! A function that is `Data`.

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
use crate::engine::{Blame, Function, Identity, Rebuilder, Value};
use crate::shape::optional;
use body::Body;
use recipe::Recipe;

/// A shared function from `X` to `Y`. It is [`Data`], so it may be a field or an index.
///
/// A map leaves its argument alone, and composes its result with the arrow. That arrow is kept, so
/// its functions must be `Func`s too.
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
/// A `Func` is equal to its clones, and a [`stateless`](Self::stateless) one also to the others
/// that wrap its function. Its `Hash` and `Ord` agree with that, so it can be part of a key. The
/// order means nothing else, and may differ in the next run of the program.
pub struct Func<X, Y>(Arc<Body>, PhantomData<fn(X) -> Y>);

impl<X: Data, Y: Data> Func<X, Y> {
    /// Whether its argument is a variable, or a tuple with one.
    const TAKES_VARIABLE: bool = match X::CODEC.tuple {
        Some(tuple) => tuple.has_variable,
        None => X::CODEC.variable.is_some(),
    };

    /// Wraps `function`. The result is equal only to its own clones.
    #[must_use]
    pub fn new(function: impl Fn(X) -> Y + Send + Sync + 'static) -> Self {
        Self(Arc::new(Body::new(function, None)), PhantomData)
    }

    /// Wraps a `fn` item, or a closure that captures nothing. Two that wrap the same function are
    /// equal, and so are terms that are built alike from them.
    ///
    /// ```
    /// use gadtmap::Func;
    ///
    /// assert_eq!(Func::stateless(i32::abs), Func::stateless(i32::abs));
    /// assert_ne!(Func::new(i32::abs), Func::new(i32::abs));
    /// ```
    ///
    /// Each closure in the source is a function of its own. So is each instance of a generic
    /// function, or of a closure inside one.
    ///
    /// A closure that captures a value is a compile error, as is a function pointer. `cargo build`
    /// reports it, and `cargo check` does not.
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
        // Its identity must not be that of `F`, which the unwrapped function has in an arrow. In a
        // fallible map the two differ: only the unwrapped one has its `Result` taken apart.
        let stateless = TypeId::of::<(Self, F)>;
        Self(Arc::new(Body::new(function, Some(stateless))), PhantomData)
    }

    /// The function that calls this one, and then `next` on the result.
    ///
    /// ```
    /// use gadtmap::{Func, GadtMap, vars::{A, B}};
    ///
    /// // A pass sees the functions in a term at variables.
    /// let length: Func<A, B> = Func::new(str::len).try_cast().unwrap();
    /// let is_long: Func<B, A> = Func::new(|n: usize| n > 3).try_cast().unwrap();
    /// assert_eq!(length.then(is_long).well_typed().unwrap(), "Func<&str, bool>");
    /// ```
    ///
    /// It keeps the types that both functions really have, so [`well_typed`] and [`try_cast`] can
    /// check it. A closure around the two calls would have only the variables for its types.
    ///
    /// The result is equal only to its own clones. It may be composed again, to any depth.
    ///
    /// [`well_typed`]: crate::GadtMap::well_typed
    /// [`try_cast`]: crate::GadtMap::try_cast
    #[must_use]
    pub fn then<Z: Data>(self, next: Func<Y, Z>) -> Func<X, Z> {
        Func(self.0.then(Recipe::of_function(next.0)), PhantomData)
    }

    /// Calls it.
    ///
    /// # Panics
    ///
    /// If a variable in `argument` holds the wrong type, as one from another node may, or if a
    /// function that returns a variable is cast to a result type that it does not give.
    #[inline]
    #[track_caller]
    pub fn call(&self, argument: X) -> Y {
        // Nothing can be wrong with a result that goes into a variable, so it is taken outside
        // `Blame::caller`. That spares it one copy, which takes a fifth of a call's time.
        if const { Y::CODEC.variable.is_some() } {
            let mut result = Value::EMPTY;
            Blame::caller(|blame| self.call_packed(argument, &mut result, blame));
            return unpack(&mut result, &Rebuilder::unplanned());
        }
        Blame::caller(move |blame| {
            // Few closures have a variable in their own types, so there it is not worth asking.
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

    /// Calls it whatever types the closure has. A tuple is passed item by item, with no box.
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
    /// This function with its types forgotten.
    pub(crate) fn body(&self) -> &impl Function {
        &self.0
    }

    /// What `Eq`, `Ord` and `Hash` go by. A conversion to variables leaves it as it is.
    fn key(&self) -> Identity {
        self.0.original().identity()
    }

    /// Whether it may have captured something, as a stateless one cannot.
    #[cfg(feature = "serde")]
    fn may_hold_data(&self) -> bool {
        !matches!(self.key(), Identity::Type(_))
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
