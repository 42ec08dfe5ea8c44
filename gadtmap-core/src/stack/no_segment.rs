//! Stand-ins for `segment.rs` and `watch.rs` in a build without `std`.
//!
//! The stack cannot grow there, so each function just runs its work on the caller's stack.

#[derive(Clone, Copy)]
pub(super) struct Segment;

impl Segment {
    pub(super) fn current() -> Self {
        Self
    }

    pub(super) fn on_new(_reserve: usize, work: &mut dyn FnMut(Self)) {
        work(Self);
    }

    pub(super) fn after_crossing(self) -> Self {
        self
    }

    pub(super) fn floor(self) -> usize {
        0
    }
}

pub(crate) const fn segment_size(_reserve: usize) -> usize {
    0
}

pub(crate) fn with_more(_bytes: usize, _reserve: usize, work: &mut dyn FnMut()) {
    work();
}

pub(crate) fn with_room<R>(_reserve: usize, work: impl FnOnce() -> R) -> R {
    work()
}
