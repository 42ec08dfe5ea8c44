//! Where to leave one stretch of stack for the next.

use super::position;

const SIZE: usize = 2 * 1024 * 1024;
/// Room left for the frames between two checks and for the user's function.
const RED_ZONE: usize = 96 * 1024;
/// Room above the red zone, in which the floor can move.
const BAND: usize = 256 * 1024;
/// What is taken to be left where the platform cannot tell.
const ASSUMED: usize = 32 * 1024;
/// A larger answer is the distance from a coroutine's stack to its thread's.
const PLAUSIBLE: usize = 64 * 1024 * 1024;

/// The thread's own stack, or one that a run has added.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// Where its red zone starts.
    end: usize,
    band: u32,
    /// How often the run has gone from here to a new segment.
    crossings: u32,
}

impl Segment {
    pub(super) fn current() -> Self {
        Self::reported(stacker::remaining_stack())
    }

    fn reported(remaining: Option<usize>) -> Self {
        Self::with(plausible(remaining).unwrap_or(ASSUMED))
    }

    /// The segment that has `remaining` bytes below the caller. A small one is shared out.
    fn with(remaining: usize) -> Self {
        Self {
            end: position().saturating_sub(remaining) + RED_ZONE.min(remaining / 2),
            band: BAND.min(remaining / 4) as u32,
            crossings: 0,
        }
    }

    pub(super) fn on_new(reserve: usize, work: &mut dyn FnMut(Self)) {
        let size = segment_size(reserve);
        stacker::grow(size, || work(Self::with(size)));
    }

    pub(super) fn after_crossing(self) -> Self {
        Self { crossings: self.crossings.saturating_add(1), ..self }
    }

    /// A floor that stayed put would send each sibling at that depth to a segment of its own.
    ///
    /// So it moves, for twice as many crossings each time. By turns it sinks, so that siblings fit
    /// where they are, and it rises to the top, so that whole subtrees cross at once.
    pub(super) fn floor(self) -> usize {
        let turn = self.crossings.checked_ilog2().map_or(0, |log| log + 1);
        match turn {
            0 | 1 => self.end + (self.band >> turn) as usize,
            _ if turn.is_multiple_of(2) => usize::MAX,
            _ => self.end + (self.band >> turn.div_ceil(2)) as usize,
        }
    }
}

/// stacker measures from the end of the thread's stack, so on a coroutine's it often says 0.
fn plausible(remaining: Option<usize>) -> Option<usize> {
    remaining.filter(|bytes| (1..=PLAUSIBLE).contains(bytes))
}

/// A number that tells the current segment from all others, whoever made them.
///
/// It is near the segment's end. With one frame of its own, it is always off by the same amount.
#[inline(never)]
pub(super) fn identity() -> Option<usize> {
    plausible(stacker::remaining_stack()).map(|remaining| position().wrapping_sub(remaining))
}

/// The size of a new segment for a level that needs `reserve` bytes.
pub(crate) const fn segment_size(reserve: usize) -> usize {
    SIZE + 4 * reserve
}

/// Runs `work` on one new stack, which has `bytes` and a segment more than is left of this one.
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

    /// Walks a spine that ends in a full tree, and counts the segments that it takes.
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
