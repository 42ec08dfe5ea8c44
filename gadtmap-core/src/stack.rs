//! Keeps recursion over a deep value from overflowing the stack.

/// Room left for the frames between two checks and for the user's function.
#[cfg(feature = "std")]
const RED_ZONE: usize = 96 * 1024;

/// The size of each new segment.
#[cfg(feature = "std")]
const SEGMENT: usize = 2 * 1024 * 1024;

/// How many copies of a node one level of recursion may hold in a debug build.
const COPIES_PER_LEVEL: usize = 32;

/// The address below which the current stack segment is too nearly full to go on.
///
/// `stacker::maybe_grow` reads a thread-local at every node. Comparing with a remembered address
/// costs two instructions.
#[derive(Clone, Copy)]
pub(crate) struct Floor(usize);

impl Floor {
    /// The floor of the segment that the caller runs on.
    #[inline]
    pub(crate) fn measure() -> Self {
        #[cfg(feature = "std")]
        {
            // Where the platform cannot tell, move to a segment of known size early.
            let remaining = stacker::remaining_stack().unwrap_or(2 * RED_ZONE);
            Self(position().saturating_sub(remaining) + RED_ZONE)
        }
        #[cfg(not(feature = "std"))]
        Self(0)
    }

    /// Whether a node of `node_size` bytes needs a new segment.
    #[inline(always)]
    pub(crate) fn is_near(self, node_size: usize) -> bool {
        cfg!(feature = "std") && position() < self.0 + COPIES_PER_LEVEL * node_size
    }
}

#[inline(always)]
fn position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// Runs `work` on a new stack as large as `segments` segments.
#[cfg(feature = "std")]
pub(crate) fn grow<R>(segments: usize, node_size: usize, work: impl FnOnce() -> R) -> R {
    stacker::grow(
        segments * (SEGMENT + 4 * COPIES_PER_LEVEL * node_size),
        work,
    )
}

#[cfg(not(feature = "std"))]
pub(crate) fn grow<R>(_segments: usize, _node_size: usize, work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs `work`, on a new segment if this one is nearly full.
pub(crate) fn with_room<R>(work: impl FnOnce() -> R) -> R {
    if Floor::measure().is_near(0) {
        grow(1, 0, work)
    } else {
        work()
    }
}
