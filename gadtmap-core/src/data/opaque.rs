//! The way to hold a foreign type.

use core::ops::{Deref, DerefMut};

/// Makes [`Data`](super::Data) of a foreign type. No arrow can go into it.
///
/// ```
/// use gadtmap::{Opaque, vars::A};
///
/// let held = A::new(Opaque(Box::pin(7)));
/// assert_eq!(held.downcast(), Ok(Opaque(Box::pin(7))));
/// ```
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
