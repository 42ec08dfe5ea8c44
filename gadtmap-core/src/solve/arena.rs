//! A table that only grows, and that allocates nothing while it is small.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

/// Its first `N` items stay where they are when it grows. So unlike a `SmallVec` it can read one
/// without asking where they live, which the check does at every constructor.
pub(super) struct Arena<T, const N: usize> {
    len: usize,
    first: [T; N],
    rest: Vec<T>,
}

impl<T: Copy, const N: usize> Arena<T, N> {
    #[inline]
    pub(super) fn new(filler: T) -> Self {
        Self { len: 0, first: [filler; N], rest: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Adds `items` side by side, and returns the position of the first.
    #[inline]
    pub(super) fn add(&mut self, items: &[T]) -> usize {
        let start = self.len;
        let Some(room) = self.first.get_mut(start..start + items.len()) else {
            return self.add_to_rest(items);
        };
        room.copy_from_slice(items);
        self.len += items.len();
        start
    }

    fn add_to_rest(&mut self, items: &[T]) -> usize {
        let start = N + self.rest.len();
        self.rest.extend_from_slice(items);
        self.len = start + items.len();
        start
    }

    /// The item at `position`, or else `otherwise`.
    #[inline]
    pub(super) fn get_or(&self, position: usize, otherwise: T) -> T {
        /// Keeps the optimiser from working out both answers.
        #[cold]
        fn unlikely() {}

        if position < N {
            return self.first[position];
        }
        unlikely();
        self.rest.get(position - N).copied().unwrap_or(otherwise)
    }

    /// Items that were added together.
    pub(super) fn slice(&self, start: usize, len: usize) -> &[T] {
        if start < N { &self.first[start..][..len] } else { &self.rest[start - N..][..len] }
    }
}

impl<T, const N: usize> Index<usize> for Arena<T, N> {
    type Output = T;

    #[inline]
    fn index(&self, position: usize) -> &T {
        if position < N { &self.first[position] } else { &self.rest[position - N] }
    }
}

impl<T, const N: usize> IndexMut<usize> for Arena<T, N> {
    fn index_mut(&mut self, position: usize) -> &mut T {
        if position < N { &mut self.first[position] } else { &mut self.rest[position - N] }
    }
}
