//! Watches a recursion that passes through the user's own impls, such as a clone.
//!
//! Those hand on no state, so the levels share a [`Stack`] by way of the thread. They may also move
//! to a segment of their own, where what is remembered of another one does not hold.

use core::cell::Cell;

use super::{ALLOWANCE, Stack, position, segment, through};

struct Watch {
    stack: Stack,
    /// A frame that is still live, or 0 if there is none. All between it and the floor is one
    /// segment, so a position there needs no more questions.
    top: Cell<usize>,
    /// The identity of that segment, once the stack has asked.
    identity: Cell<Option<usize>>,
}

std::thread_local! {
    static WATCH: Watch = const {
        let stack = Stack { floor: Cell::new(0), segment: Cell::new(None) };
        Watch { stack, top: Cell::new(0), identity: Cell::new(None) }
    };
}

/// Runs one level of the recursion.
///
/// `work` stays outside `LocalKey::with`, which the optimiser does not always inline around it.
#[inline]
pub(crate) fn with_room<R>(reserve: usize, work: impl FnOnce() -> R) -> R {
    let here = position();
    let _outermost = Outermost::at(here);
    if lacks_room(here, reserve) { through(work, |work| make_room(reserve, work)) } else { work() }
}

#[inline]
fn lacks_room(here: usize, reserve: usize) -> bool {
    WATCH.with(|watch| here > watch.top.get() || watch.stack.is_near_floor(reserve))
}

#[cold]
fn make_room(reserve: usize, work: &mut dyn FnMut()) {
    WATCH.with(|watch| watch.make_room(reserve, work));
}

/// The first level of a recursion. The watch ends with it, also after a panic.
struct Outermost;

impl Outermost {
    /// Starts the watch, unless it is running.
    #[inline]
    fn at(here: usize) -> Option<Self> {
        WATCH.with(|watch| {
            (watch.top.get() == 0).then(|| {
                watch.stack.floor.set(here.saturating_sub(ALLOWANCE));
                watch.top.set(here);
                Self
            })
        })
    }
}

impl Drop for Outermost {
    #[inline]
    fn drop(&mut self) {
        WATCH.with(|watch| watch.top.set(0));
    }
}

impl Watch {
    fn make_room(&self, reserve: usize, work: &mut dyn FnMut()) {
        let Stack { floor, segment } = &self.stack;
        // What it learns of a new segment is forgotten on the way out, as that may be gone by then.
        let is_new = segment.get().is_none() || self.identity.get() != segment::identity();
        let _outer =
            is_new.then(|| (Restore(floor, floor.get()), Restore(segment, segment.take())));
        self.stack.make_room(reserve, &mut || {
            let _top = Restore(&self.top, self.top.replace(position()));
            let _identity = Restore(&self.identity, self.identity.replace(segment::identity()));
            work();
        });
    }
}

/// Puts a value back in its cell, also after a panic.
struct Restore<'c, T: Copy>(&'c Cell<T>, T);

impl<T: Copy> Drop for Restore<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}
