//! Allocates stack segments, and decides at which address a recursion leaves one for the next.
//!
//! The stack grows downwards, so a segment looks like this:
//!
//! ```text
//! high addresses   the frames that are in use
//!                  free space
//!                  the band       The floor is usually somewhere in here.
//! low addresses    the red zone   It starts at `Segment::end`.
//! ```

use super::position;

/// The least size of a new segment, in bytes.
const SIZE: usize = 2 * 1024 * 1024;
/// The bytes at the end of a segment that are left for the frames between two watches, and for the
/// user's function.
const RED_ZONE: usize = 96 * 1024;
/// The bytes above the red zone within which the floor can move. [`Segment::floor`] says why it
/// moves.
const BAND: usize = 256 * 1024;
/// How many bytes of stack are assumed to be left if the platform cannot tell.
const ASSUMED: usize = 32 * 1024;
/// The most remaining stack that `stacker` is believed about. A larger answer means that the code
/// runs on a coroutine's stack, and is only the distance from there to the thread's stack.
const PLAUSIBLE: usize = 64 * 1024 * 1024;

/// One contiguous stretch of stack: the thread's own stack, or one that a pass has allocated.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// The address at which the red zone starts.
    end: usize,
    /// The size of this segment's band, in bytes.
    band: u32,
    /// How often the pass has gone from this segment to a new one.
    crossings: u32,
}

impl Segment {
    /// The segment that the caller is running on.
    pub(super) fn current() -> Self {
        Self::reported(stacker::remaining_stack())
    }

    /// The current segment, given what `stacker` has reported as the remaining stack.
    fn reported(remaining: Option<usize>) -> Self {
        Self::with(plausible(remaining).unwrap_or(ASSUMED))
    }

    /// The segment that has `remaining` bytes below the caller. If that is little, the red zone
    /// gets at most half of it, and the band at most a quarter.
    fn with(remaining: usize) -> Self {
        Self {
            end: position().saturating_sub(remaining) + RED_ZONE.min(remaining / 2),
            band: BAND.min(remaining / 4) as u32,
            crossings: 0,
        }
    }

    /// Allocates a segment with room for `reserve` bytes, and runs `work` on it.
    pub(super) fn on_new(reserve: usize, work: &mut dyn FnMut(Self)) {
        let size = segment_size(reserve);
        stacker::grow(size, || work(Self::with(size)));
    }

    /// This segment, with one more crossing counted.
    pub(super) fn after_crossing(self) -> Self {
        Self { crossings: self.crossings.saturating_add(1), ..self }
    }

    /// The address below which a recursion must leave this segment.
    ///
    /// The floor moves as the pass keeps crossing it. Suppose that it stayed put, and that a node
    /// just above it had 2,000 children. Each child would then allocate and free a segment of its
    /// own.
    ///
    /// So the floor takes turns between two remedies, and each turn lasts for twice as many
    /// crossings as the one before. In one turn the floor sinks further into the band, so that the
    /// siblings fit where they are. In the next it rises to the top of memory, so that the pass
    /// crosses nearer the root and takes whole subtrees to one new segment.
    pub(super) fn floor(self) -> usize {
        let turn = self.crossings.checked_ilog2().map_or(0, |log| log + 1);
        match turn {
            0 | 1 => self.end + (self.band >> turn) as usize,
            _ if turn.is_multiple_of(2) => usize::MAX,
            _ => self.end + (self.band >> turn.div_ceil(2)) as usize,
        }
    }
}

/// `remaining`, unless it cannot be believed. `stacker` measures from the end of the thread's
/// stack, so on a coroutine's stack it often reports 0 or a huge number.
fn plausible(remaining: Option<usize>) -> Option<usize> {
    remaining.filter(|bytes| (1..=PLAUSIBLE).contains(bytes))
}

/// A number that tells the current segment from all others, including those that the user's code
/// has allocated. It is `None` if `stacker` gives no plausible answer.
///
/// The number is an address near the segment's end. This function is never inlined, so that the
/// address is always off by the same amount.
#[inline(never)]
pub(super) fn identity() -> Option<usize> {
    plausible(stacker::remaining_stack()).map(|remaining| position().wrapping_sub(remaining))
}

/// The size of a new segment for a call that needs `reserve` bytes.
pub(crate) const fn segment_size(reserve: usize) -> usize {
    SIZE + 4 * reserve
}

/// Runs `work` on a single new segment, for a recursion that does not watch the stack, such as a
/// drop. Its size is `bytes`, plus what is left of the current segment, plus the size of an
/// ordinary one.
pub(crate) fn with_more(bytes: usize, reserve: usize, work: &mut dyn FnMut()) {
    let left = plausible(stacker::remaining_stack()).unwrap_or(ASSUMED);
    stacker::grow(bytes.saturating_add(left + segment_size(reserve)), work);
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;
    use core::hint::black_box;

    use super::Segment;
    use crate::stack::Stack;

    std::thread_local! {
        static ASKED: Cell<usize> = const { Cell::new(0) };
    }

    /// Imitates a pass over a chain of `spine` nodes that ends in a full tree of the given `height`
    /// and `width`. Returns how many segments it allocates.
    fn segments(stack: &Stack, ask: fn() -> Segment, spine: u32, height: u32, width: u32) -> u32 {
        let mut taken = 0;
        let mut level = || {
            let _frame = black_box([0u8; 256]);
            if spine > 0 {
                taken += segments(stack, ask, spine - 1, height, width);
            } else if height > 0 {
                taken +=
                    (0..width).map(|_| segments(stack, ask, 0, height - 1, width)).sum::<u32>();
            }
        };
        let is_new = if stack.is_near_floor(1) {
            stack.make_room_by(ask, 1, &mut level)
        } else {
            level();
            false
        };
        taken + u32::from(is_new)
    }

    fn counted(remaining: Option<usize>) -> Segment {
        ASKED.set(ASKED.get() + 1);
        Segment::reported(remaining)
    }

    #[test]
    fn siblings_share_segments_whatever_the_platform_says() {
        let platforms: [fn() -> Segment; 4] = [
            || counted(None),
            || counted(Some(0)),
            || counted(Some(usize::MAX / 2)),
            || counted(Some(40 * 1024)),
        ];
        for ask in platforms {
            for spine in 0..80 {
                for (height, width) in [(1, 2_000), (11, 2)] {
                    ASKED.set(0);
                    let taken = segments(&Stack::new(), ask, spine, height, width);
                    assert!(taken <= 40, "{taken} segments below a spine of {spine}");
                    assert!(ASKED.get() <= 1);
                }
            }
            assert!(segments(&Stack::new(), ask, 100_000, 0, 0) > 1);
        }
    }
}
