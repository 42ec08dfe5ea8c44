//! Keeps a drop from overflowing the stack.

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

use super::{reserve_for_data, with_room};

/// A value that is dropped with room, since it may own others like it to any depth.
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
