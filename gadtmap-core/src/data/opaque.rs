//! A wrapper that lets a variable hold a type from another crate.

use core::ops::{Deref, DerefMut};

/// A wrapper that makes a type from another crate [`Data`](super::Data), so that a variable can
/// hold it.
///
/// ```
/// use gadtmap::{Opaque, vars::A};
///
/// let held = A::new(Opaque(Box::pin(7)));
/// assert_eq!(held.downcast(), Ok(Opaque(Box::pin(7))));
/// ```
///
/// The wrapped type must have the supertraits of `Data`. A function can map the wrapper as a whole,
/// but an [arrow](manual/glossary/index.html#arrow) cannot reach the values inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opaque<X>(pub X);

impl<X> Deref for Opaque<X> {
    type Target = X;

    fn deref(&self) -> &X {
        &self.0
    }
}

impl<X> DerefMut for Opaque<X> {
    fn deref_mut(&mut self) -> &mut X {
        &mut self.0
    }
}

impl<X> From<X> for Opaque<X> {
    fn from(value: X) -> Self {
        Self(value)
    }
}
