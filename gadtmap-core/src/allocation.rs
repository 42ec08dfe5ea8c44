//! Reuses the allocation of a `Box` while its content changes type.
//!
//! To map a `Box<X>` to a `Box<Y>` in safe Rust, one must free the old box and allocate a new one.
//! [`Vacant`] keeps the memory instead, if `X` and `Y` have the same layout:
//!
//! ```text
//! let (number, vacant) = Vacant::take(Box::new(1_u32));
//! let boxed: Box<f32> = vacant.fill(number as f32); // This allocates nothing.
//! ```
//!
//! This is the only `unsafe` in gadtmap. `Box::map` and `Box::try_map` will replace it when they
//! are stable.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use core::mem::MaybeUninit;

/// The allocation of a `Box<X>` whose content has been moved out. Dropping it frees the memory, and
/// drops no `X`.
pub(crate) struct Vacant<X>(Box<MaybeUninit<X>>);

impl<X> Vacant<X> {
    /// Moves the content out of `boxed`, and returns it together with the empty allocation.
    #[inline(always)]
    pub(crate) fn take(boxed: Box<X>) -> (X, Self) {
        let pointer = Box::into_raw(boxed);
        // SAFETY: the pointer comes from a box that owned an `X`, and `MaybeUninit<X>` has the
        // layout of `X`. The content is read once, and the new box never drops it.
        unsafe { (pointer.read(), Self(Box::from_raw(pointer.cast()))) }
    }

    /// Boxes `content`. This reuses the allocation if `X` and `Y` have the same layout, and
    /// otherwise frees it and makes a new one.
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

/// Whether `X` and `Y` have the same size and alignment, so that one can use the other's memory.
pub(crate) const fn has_same_layout<X, Y>() -> bool {
    size_of::<X>() == size_of::<Y>() && align_of::<X>() == align_of::<Y>()
}
