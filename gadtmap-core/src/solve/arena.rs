//! An append-only table that allocates nothing while it is small.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

/// An append-only table whose first `N` items are stored inline, and the rest in a `Vec`.
///
/// A `SmallVec` moves all its items to the heap when it grows, so each read must first ask where
/// they are. Here the first `N` items never move, so the position alone says where an item is. That
/// matters because the check reads the table at every constructor.
pub(super) struct Arena<T, const N: usize> {
    len: usize,
    first: [T; N],
    rest: Vec<T>,
}

impl<T: Copy, const N: usize> Arena<T, N> {
    /// An empty table. `filler` stands in the inline slots that are not in use.
    #[inline]
    pub(super) fn new(filler: T) -> Self {
        Self { len: 0, first: [filler; N], rest: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Adds `items` side by side, and returns the position of the first. If they do not all fit
    /// inline, they all go in the `Vec`, and the remaining inline slots stay unused.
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

    /// The item at `position`, or `otherwise` if that is beyond both the inline slots and the
    /// `Vec`.
    #[inline]
    pub(super) fn get_or(&self, position: usize, otherwise: T) -> T {
        /// Marks a branch as cold, which keeps the optimiser from computing the results of both
        /// branches.
        #[cold]
        fn unlikely() {}

        if position < N {
            return self.first[position];
        }
        unlikely();
        self.rest.get(position - N).copied().unwrap_or(otherwise)
    }

    /// The `len` items from `start` on, which one call of [`add`](Self::add) must have added.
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
