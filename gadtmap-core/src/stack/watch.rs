//! Watches the stack in a recursion that passes through the user's own impls, such as a clone or a
//! drop.
//!
//! `Clone::clone` has no parameter in which to pass a [`Stack`] on, so the recursive calls share
//! one through a thread-local. The user's impls may also move to a stack segment of their own,
//! where the remembered floor means nothing. The watch notices that, and asks about the new
//! segment.

use core::cell::Cell;

use super::{ALLOWANCE, Stack, position, segment, through};

/// What the recursion that is running on this thread knows about its stack.
struct Watch {
    stack: Stack,
    /// The address of a frame that is still live, or 0 if no recursion is running. Everything
    /// between it and the floor is one segment, so a stack pointer in that range needs no further
    /// test.
    top: Cell<usize>,
    /// The [identity](segment::identity) of the segment that `top` is on, once the watch has asked
    /// for it.
    identity: Cell<Option<usize>>,
}

std::thread_local! {
    static WATCH: Watch = const {
        let stack = Stack { floor: Cell::new(0), segment: Cell::new(None) };
        Watch { stack, top: Cell::new(0), identity: Cell::new(None) }
    };
}

/// Runs `work`, one call of a recursion, with `reserve` bytes of stack. It moves to a new segment
/// if necessary.
///
/// `work` is called outside `LocalKey::with`, because the optimiser does not always inline that
/// function around it.
#[inline]
pub(crate) fn with_room<R>(reserve: usize, work: impl FnOnce() -> R) -> R {
    let here = position();
    let _outermost = Outermost::at(here);
    if lacks_room(here, reserve) { through(work, |work| make_room(reserve, work)) } else { work() }
}

/// Whether a frame at `here` is outside the range that is known to have `reserve` bytes of room.
#[inline]
fn lacks_room(here: usize, reserve: usize) -> bool {
    WATCH.with(|watch| here > watch.top.get() || watch.stack.is_near_floor(reserve))
}

#[cold]
fn make_room(reserve: usize, work: &mut dyn FnMut()) {
    WATCH.with(|watch| watch.make_room(reserve, work));
}

/// A guard that the outermost call of a recursion holds. Dropping it ends the watch, even after a
/// panic.
struct Outermost;

impl Outermost {
    /// Starts the watch at the address `here`. Returns `None` if the watch is running already.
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
        // If this is not the segment that the watch knows, it asks afresh. It forgets the answer on
        // the way out, since the segment may be freed after that.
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

/// A guard that puts a value back in its cell when it is dropped, even after a panic.
struct Restore<'c, T: Copy>(&'c Cell<T>, T);

impl<T: Copy> Drop for Restore<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}
