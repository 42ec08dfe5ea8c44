//! Keeps a recursion over a deep value from overflowing the stack.
//!
//! Both passes recurse through the value, so a list of a million boxed nodes would overflow an
//! ordinary stack. To prevent that, the recursion *watches* the stack. Before it goes deeper, it
//! compares the stack pointer with an address called the *floor*. The stack grows downwards, and if
//! the next call would pass the floor, the recursion continues on a new *segment*, which the crate
//! `stacker` allocates.
//!
//! ```text
//! if stack.is_near_floor(reserve) {
//!     stack.make_room(reserve, &mut || visit(child));
//! } else {
//!     visit(child);
//! }
//! ```
//!
//! Here `reserve` is an estimate of the bytes that the next call needs. Below the floor there is
//! always a *red zone*, which is left for the frames between two watches and for the user's
//! function.
//!
//! - This file has [`Stack`], which each pass carries in its state, and the estimates of `reserve`.
//! - `segment.rs` allocates segments, and decides where the floor of each is.
//! - `watch.rs` has [`with_room`], for a recursion that cannot carry a `Stack`, such as a clone.
//! - `deep.rs` has [`Deep`], a wrapper that watches the stack when it is dropped.
//! - `no_segment.rs` replaces `segment.rs` and `watch.rs` without `std`, where the stack cannot
//!   grow.

mod deep;
#[cfg(feature = "std")]
mod segment;
#[cfg(not(feature = "std"))]
#[path = "no_segment.rs"]
mod segment;
#[cfg(feature = "std")]
mod watch;

use core::cell::Cell;

pub(crate) use deep::Deep;
use segment::Segment;
#[cfg(not(feature = "std"))]
pub(crate) use segment::with_room;
pub(crate) use segment::{segment_size, with_more};
#[cfg(feature = "std")]
pub(crate) use watch::with_room;

/// How many bytes of stack a pass uses before it first asks how much is left. Any function assumes
/// that it has a little stack, and this spares a small value the cost of asking.
const ALLOWANCE: usize = 8 * 1024;

/// A level whose estimate is at most this many bytes need not watch the stack for its own sake.
/// Several such levels fit in the red zone together.
pub(crate) const UNWATCHED: usize = 12 * 1024;

/// Data of up to this many bytes fits in the red zone, however often a frame copies it.
const SMALL: usize = 256;

/// An estimate of the stack that it takes to pass `size` bytes of data through a few frames. It is
/// 0 if the data is small enough for the red zone.
pub(crate) const fn reserve_for_data(size: usize) -> usize {
    if size > SMALL { 32 * size } else { 0 }
}

/// An estimate of the stack that it takes to go through one level of a value. The level's type has
/// `size` bytes, and the given numbers of variants and fields.
///
/// The estimate is larger in a debug build. Without optimisation, a frame has separate locals for
/// every arm and every field of the `match`.
pub(crate) const fn reserve_for_level(size: usize, variants: usize, fields: usize) -> usize {
    let (per_variant, per_field) = if cfg!(debug_assertions) { (8, 512) } else { (1, 32) };
    (32 + per_variant * variants) * size + per_field * fields + 1
}

/// What one pass knows about the stack that it runs on.
///
/// `stacker::maybe_grow` would read a thread-local at every node. Comparing with a remembered
/// address costs two instructions, and a pass over a small value never asks `stacker` at all.
#[derive(Clone)]
pub(crate) struct Stack {
    /// The address below which the pass must call [`make_room`](Self::make_room) before it
    /// recurses.
    floor: Cell<usize>,
    /// The segment that the pass is on. It is `None` until the pass has asked how much stack is
    /// left.
    segment: Cell<Option<Segment>>,
}

impl Stack {
    /// Starts with the floor [`ALLOWANCE`] bytes below the caller's frame.
    #[inline]
    pub(crate) fn new() -> Self {
        Self { floor: Cell::new(position().wrapping_sub(ALLOWANCE)), segment: Cell::new(None) }
    }

    /// Whether a call that needs `reserve` bytes would pass the floor, and so must go through
    /// [`make_room`](Self::make_room). It is always false without `std`.
    #[inline]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        // Subtracting a small reserve cannot wrap. Written as a wrapping subtraction, it folds into
        // the instruction that takes the address.
        let end = match reserve {
            ..=UNWATCHED => position().wrapping_sub(reserve),
            _ => position().saturating_sub(reserve),
        };
        cfg!(feature = "std") && end < self.floor.get()
    }

    /// Runs `work` with `reserve` bytes of stack, on a new segment if necessary. Returns whether it
    /// took a new segment.
    pub(crate) fn make_room(&self, reserve: usize, work: &mut dyn FnMut()) -> bool {
        self.make_room_by(Segment::current, reserve, work)
    }

    /// Like [`make_room`](Self::make_room), but learns the current segment from `ask`, so that a
    /// test can imitate other platforms.
    fn make_room_by(&self, ask: fn() -> Segment, reserve: usize, work: &mut dyn FnMut()) -> bool {
        let outer = self.segment.get().unwrap_or_else(ask);
        self.enter(outer);
        if !self.is_near_floor(reserve) {
            work();
            return false;
        }
        let _back = Return { stack: self, to: outer.after_crossing() };
        Segment::on_new(reserve, &mut |segment| {
            self.enter(segment);
            work();
        });
        true
    }

    /// Takes over the floor and the segment of `copy`, a clone that may have learnt more about the
    /// stack.
    pub(crate) fn adopt(&self, copy: &Self) {
        self.floor.set(copy.floor.get());
        self.segment.set(copy.segment.get());
    }

    fn enter(&self, segment: Segment) {
        self.floor.set(segment.floor());
        self.segment.set(Some(segment));
    }
}

/// A guard that tells a [`Stack`] that it is back on the outer segment, even after a panic.
struct Return<'s> {
    stack: &'s Stack,
    to: Segment,
}

impl Drop for Return<'_> {
    fn drop(&mut self) {
        self.stack.enter(self.to);
    }
}

/// Has `detour` call `work`, and returns the result of `work`.
///
/// A function such as [`Stack::make_room`] takes a plain `dyn FnMut()`, so that it is compiled only
/// once. This adapts an `FnOnce` with a result to that signature.
pub(crate) fn through<R>(work: impl FnOnce() -> R, detour: impl FnOnce(&mut dyn FnMut())) -> R {
    let (mut work, mut result) = (Some(work), None);
    detour(&mut || result = work.take().map(|work| work()));
    result.expect("the detour runs the work")
}

/// Runs `work` in a frame of its own. If `work` were inlined, its large frame would be part of the
/// caller's, and would be made before the caller had found room for it.
#[inline(never)]
pub(crate) fn in_own_frame<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Roughly the stack pointer of the caller. It is the address of a local, which takes no call to
/// find.
#[cfg(not(all(feature = "std", address_sanitizer)))]
#[inline(always)]
fn position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// The stack pointer of the caller. AddressSanitizer moves a local to the heap if its address is
/// taken, so this version reads the stack pointer itself.
#[cfg(all(feature = "std", address_sanitizer))]
#[inline]
fn position() -> usize {
    psm::stack_pointer().addr()
}
