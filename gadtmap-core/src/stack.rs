//! Keeps recursion over a deep value from overflowing the stack.

use core::cell::Cell;

use crate::shape::{Params, Shape};

/// How much stack a run takes on trust, as any function does, before it asks how much there is.
const ALLOWANCE: usize = 8 * 1024;

/// A type with less data than this, in itself and in its parameters, fits in the red zone.
const SMALL: usize = 256;

/// How much stack to keep for one level of recursion through an `X`, or 0 if it needs no watching.
///
/// Without optimisation, a frame has its own slots for every arm and field of the match.
pub(crate) const fn reserve<X: Shape>() -> usize {
    let (per_variant, per_field) = if cfg!(debug_assertions) { (8, 512) } else { (1, 32) };
    let size = size_of::<X>() + X::Params::SIZE;
    if X::ROLE.recurses() || size > SMALL {
        (32 + per_variant * X::VARIANTS) * size + per_field * X::FIELDS
    } else {
        0
    }
}

/// The address below which a run must make sure of its stack before it goes on.
///
/// `stacker::maybe_grow` reads a thread-local at every node. Comparing with a remembered address
/// costs two instructions, and a small value never asks at all.
#[derive(Clone)]
pub(crate) struct Floor(Cell<usize>);

impl Floor {
    #[inline]
    pub(crate) fn new() -> Self {
        Self(Cell::new(position().saturating_sub(ALLOWANCE)))
    }

    /// Whether a level that needs `reserve` bytes has to go through [`make_room`](Self::make_room).
    #[inline]
    pub(crate) fn is_near(&self, reserve: usize) -> bool {
        cfg!(feature = "std") && position() < self.0.get() + reserve
    }

    /// Runs `work` with `reserve` bytes of room, and says whether that took a new segment.
    pub(crate) fn make_room<R>(&self, reserve: usize, work: impl FnOnce() -> R) -> (R, bool) {
        let (mut work, mut result) = (Some(work), None);
        let took_segment =
            self.run_with_room(reserve, &mut || result = work.take().map(|work| work()));
        (result.expect("the work has run"), took_segment)
    }

    /// Not generic, so that it is compiled once and not for every type that is mapped.
    fn run_with_room(&self, reserve: usize, work: &mut dyn FnMut()) -> bool {
        let outer = segment::floor();
        self.0.set(outer);
        let needs_segment = self.is_near(reserve);
        if needs_segment {
            grow(1, reserve, &mut || {
                self.0.set(segment::floor());
                work();
            });
            self.0.set(outer);
        } else {
            work();
        }
        needs_segment
    }
}

#[inline]
fn position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

pub(crate) use segment::grow;

#[cfg(feature = "std")]
mod segment {
    use super::position;

    /// Room left for the frames between two checks and for the user's function.
    const RED_ZONE: usize = 96 * 1024;
    const SIZE: usize = 2 * 1024 * 1024;

    /// Where the red zone of the current segment starts.
    pub(super) fn floor() -> usize {
        // Where the platform cannot tell, move to a segment of known size.
        position().saturating_sub(stacker::remaining_stack().unwrap_or(0)) + RED_ZONE
    }

    /// Runs `work` on a new stack as large as `segments` segments.
    pub(crate) fn grow(segments: usize, reserve: usize, work: &mut dyn FnMut()) {
        stacker::grow(segments * (SIZE + 4 * reserve), work);
    }
}

#[cfg(not(feature = "std"))]
mod segment {
    pub(super) fn floor() -> usize {
        0
    }

    pub(crate) fn grow(_segments: usize, _reserve: usize, work: &mut dyn FnMut()) {
        work();
    }
}
