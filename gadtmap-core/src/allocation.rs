//! Keeps a `Box`'s allocation while its content changes type.
//!
//! This is the only `unsafe` in gadtmap. `Box::map` and `Box::try_map` will replace it when they
//! are stable.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use core::mem::MaybeUninit;

/// The allocation of a `Box<X>`, with nothing in it. Dropping it only frees it.
pub(crate) struct Vacant<X>(Box<MaybeUninit<X>>);

impl<X> Vacant<X> {
    /// Moves the content out of `boxed`.
    #[inline(always)]
    pub(crate) fn take(boxed: Box<X>) -> (X, Self) {
        let pointer = Box::into_raw(boxed);
        // SAFETY: the pointer comes from a box that owned an `X`, and `MaybeUninit<X>` has the
        // layout of `X`. The content is read once, and the new box never drops it.
        unsafe { (pointer.read(), Self(Box::from_raw(pointer.cast()))) }
    }

    /// Boxes `content`: in this allocation if the layouts agree, and else in a new one.
    #[inline(always)]
    pub(crate) fn fill<Y>(self, content: Y) -> Box<Y> {
        if const { has_same_layout::<X, Y>() } {
            let pointer = Box::into_raw(self.0).cast::<Y>();
            // SAFETY: the global allocator gave this memory for the layout of `X`, which is that
            // of `Y`, or both have no size and the pointer is aligned. Nothing else owns it, and
            // it is written before the box is made.
            unsafe {
                pointer.write(content);
                Box::from_raw(pointer)
            }
        } else {
            drop(self);
            Box::new(content)
        }
    }
}

pub(crate) const fn has_same_layout<X, Y>() -> bool {
    size_of::<X>() == size_of::<Y>() && align_of::<X>() == align_of::<Y>()
}
