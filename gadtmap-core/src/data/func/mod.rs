//! A function that is `Data`.

mod body;
mod recipe;
mod shape;

use alloc::sync::Arc;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::{Data, pack};
use crate::engine::{Blame, Kept, Run};
use body::Body;

/// A shared function from `X` to `Y`. It is [`Data`], so it may be a field or an index.
///
/// It is equal to its clones and to nothing else. A map leaves its argument alone, and composes its
/// result with the arrow. That arrow is kept, so its functions must be `Func`s too.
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
pub struct Func<X, Y>(Arc<Body>, PhantomData<fn(X) -> Y>);

impl<X: Data, Y: Data> Func<X, Y> {
    /// Wraps `function`.
    pub fn new(function: impl Fn(X) -> Y + Send + Sync + 'static) -> Self {
        Self(Arc::new(Body::new(function)), PhantomData)
    }

    /// Calls it.
    ///
    /// # Panics
    ///
    /// If a variable in `argument` holds the wrong type, as one from another node may, or if a
    /// function that returns a variable is cast to a result type that it does not give.
    #[track_caller]
    pub fn call(&self, argument: X) -> Y {
        Blame::caller(|blame| {
            (Y::CODEC.take)(&mut self.0.call(pack(argument), blame), &Run::blaming(blame))
        })
    }
}

impl<X, Y> Func<X, Y> {
    /// What a mapped `Func` holds on to, if this one is in the arrow.
    pub(crate) fn keep(&self) -> Kept {
        self.0.clone()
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
        Arc::ptr_eq(self.0.original(), other.0.original())
    }
}

impl<X, Y> Eq for Func<X, Y> {}

impl<X, Y> Hash for Func<X, Y> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(self.0.original()).hash(state);
    }
}
