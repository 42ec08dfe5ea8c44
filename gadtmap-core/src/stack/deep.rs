//! A wrapper that keeps the drop of a deep value from overflowing the stack.

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

use super::{reserve_for_data, with_room};

/// A `T` that is dropped inside [`with_room`], and so on a new stack segment if necessary.
///
/// It is for a value that may own more values like itself, to any depth, as the content of a
/// `DeepBox` does. The `Option` is `None` only once the value has been dropped or moved out.
pub(crate) struct Deep<T>(Option<T>);

const PRESENT: &str = "only its last use takes the value";

impl<T> Deep<T> {
    #[inline]
    pub(crate) const fn new(value: T) -> Self {
        Self(Some(value))
    }

    #[inline]
    pub(crate) fn into_inner(self) -> T {
        ManuallyDrop::new(self).0.take().expect(PRESENT)
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_ref().expect(PRESENT)
    }
}

impl<T> DerefMut for Deep<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect(PRESENT)
    }
}

impl<T> Drop for Deep<T> {
    #[inline(never)]
    fn drop(&mut self) {
        with_room(reserve_for_data(size_of::<T>()), || self.0 = None);
    }
}
