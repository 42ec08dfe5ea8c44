//! Keeps recursion over a deep value from overflowing the stack.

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

/// How much stack a run takes on trust, as any function does, before it asks how much there is.
const ALLOWANCE: usize = 8 * 1024;

/// A level that is estimated at no more than this fits in the red zone, as several of them do.
pub(crate) const UNWATCHED: usize = 12 * 1024;

/// Data of this size fits in the red zone, however often a frame copies it.
const SMALL: usize = 256;

/// How much stack it takes to pass `size` bytes through a few frames, or 0 if that is little.
pub(crate) const fn reserve_for_data(size: usize) -> usize {
    if size > SMALL { 32 * size } else { 0 }
}

/// How much stack one level of recursion takes through a type with these measures.
///
/// Without optimisation, a frame has its own locals for every arm and field of the match.
pub(crate) const fn reserve_for_level(size: usize, variants: usize, fields: usize) -> usize {
    let (per_variant, per_field) = if cfg!(debug_assertions) { (8, 512) } else { (1, 32) };
    (32 + per_variant * variants) * size + per_field * fields + 1
}

/// What one run knows of its stack.
///
/// `stacker::maybe_grow` reads a thread-local at every node. Comparing with a remembered address
/// costs two instructions, and a small value never asks at all.
#[derive(Clone)]
pub(crate) struct Stack {
    /// The address below which the run must go through [`make_room`](Self::make_room).
    floor: Cell<usize>,
    /// `None` until the run has asked.
    segment: Cell<Option<Segment>>,
}

impl Stack {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { floor: Cell::new(position().wrapping_sub(ALLOWANCE)), segment: Cell::new(None) }
    }

    /// Whether a level that needs `reserve` bytes has to make room first.
    #[inline]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        // A small reserve cannot wrap, and so folds into the instruction that takes the address.
        let end = match reserve {
            ..=UNWATCHED => position().wrapping_sub(reserve),
            _ => position().saturating_sub(reserve),
        };
        cfg!(feature = "std") && end < self.floor.get()
    }

    /// Runs `work` with `reserve` bytes of room, and says whether that took a new segment.
    pub(crate) fn make_room(&self, reserve: usize, work: &mut dyn FnMut()) -> bool {
        self.make_room_by(Segment::current, reserve, work)
    }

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

    /// Takes over what a copy of it has learnt.
    pub(crate) fn adopt(&self, copy: &Self) {
        self.floor.set(copy.floor.get());
        self.segment.set(copy.segment.get());
    }

    fn enter(&self, segment: Segment) {
        self.floor.set(segment.floor());
        self.segment.set(Some(segment));
    }
}

/// Puts a run back on its outer segment, also after a panic.
struct Return<'s> {
    stack: &'s Stack,
    to: Segment,
}

impl Drop for Return<'_> {
    fn drop(&mut self) {
        self.stack.enter(self.to);
    }
}

/// Runs `work` through `detour`, which takes a plain `dyn FnMut` so that it is compiled only once.
pub(crate) fn through<R>(work: impl FnOnce() -> R, detour: impl FnOnce(&mut dyn FnMut())) -> R {
    let (mut work, mut result) = (Some(work), None);
    detour(&mut || result = work.take().map(|work| work()));
    result.expect("the detour runs the work")
}

/// Runs `work` in a frame of its own, so that a large one is not made before there is room for it.
#[inline(never)]
pub(crate) fn in_own_frame<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// The address of the caller's frame. Taking that of a local needs no call.
#[cfg(not(all(feature = "std", address_sanitizer)))]
#[inline(always)]
fn position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// The address of the caller's frame. AddressSanitizer moves a local to the heap if its address is
/// taken, so this reads the stack pointer itself.
#[cfg(all(feature = "std", address_sanitizer))]
#[inline]
fn position() -> usize {
    psm::stack_pointer().addr()
}
