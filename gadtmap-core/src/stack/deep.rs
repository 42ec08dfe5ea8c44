//! Keeps a drop from overflowing the stack.

use core::ops::Deref;

use super::with_room;

/// A value that is dropped with room, since it may own others like it to any depth.
pub(crate) struct Deep<T>(Option<T>);

impl<T> Deep<T> {
    #[inline]
    pub(crate) const fn new(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_ref().expect("only a drop takes the value")
    }
}

impl<T> Drop for Deep<T> {
    #[inline(never)]
    fn drop(&mut self) {
        with_room(0, || self.0 = None);
    }
}
