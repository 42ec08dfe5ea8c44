//! The state of one rebuild.

use core::cell::Cell;

use super::{Step, Stop};
use crate::arrow::Functions;
use crate::stack::{self, Floor};

/// The state of one rebuild.
pub struct Run<'r> {
    floor: Floor,
    /// The steps still to take, or `None` in a part that the check skipped.
    pub(super) ahead: Cell<Option<&'r [Step]>>,
    pub(super) plan: &'r [Step],
    pub(super) functions: &'r Functions<'r>,
    is_stopped: Cell<bool>,
    /// How many stack segments it took to build the parts that are finished.
    segments_built: Cell<usize>,
    /// How many calls of `build_deeper` are under way, and the most that ever were.
    depth: Cell<usize>,
    deepest: Cell<usize>,
}

/// The state of a rebuild before it mapped some parts.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'r> Run<'r> {
    #[inline]
    pub(crate) fn new(plan: &'r [Step], functions: &'r Functions<'r>) -> Self {
        Self {
            floor: Floor::new(),
            ahead: Cell::new(Some(plan)),
            plan,
            functions,
            is_stopped: Cell::new(false),
            segments_built: Cell::new(0),
            depth: Cell::new(0),
            deepest: Cell::new(0),
        }
    }

    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    pub(crate) fn stop(&self) {
        self.is_stopped.set(true);
    }

    #[inline]
    pub(crate) fn is_near_floor(&self, reserve: usize) -> bool {
        self.floor.is_near(reserve)
    }

    /// Runs `work` once there is room on the stack.
    #[cold]
    #[inline(never)]
    pub(crate) fn deeper(&self, reserve: usize, work: impl FnOnce()) {
        self.floor.make_room(reserve, work);
    }

    /// Builds a part once there is room, and notes if dropping it would need a segment too.
    #[cold]
    #[inline(never)]
    pub(crate) fn build_deeper<Y, S>(
        &self,
        reserve: usize,
        build: impl FnOnce() -> Result<Y, S>,
    ) -> Result<Y, S> {
        let depth = self.depth.replace(self.depth.get() + 1);
        self.deepest.update(|deepest| deepest.max(depth + 1));
        let (built, took_segment) = self.floor.make_room(reserve, build);
        self.depth.set(depth);
        self.segments_built.update(|count| count + usize::from(took_segment && built.is_ok()));
        built
    }

    /// The mark to give to [`abandon`](Self::abandon).
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark(self.segments_built.get())
    }

    /// Drops the parts built since `mark`, because a function failed in one of them.
    ///
    /// Dropping recurses, so it gets as much stack as building them took.
    #[cold]
    pub fn abandon<S: Stop, P>(&self, mark: Mark, parts: P) -> S {
        let segments = self.segments_built.replace(mark.0) - mark.0;
        if segments > 0 {
            // Siblings may each have taken a segment, but they are dropped one after another.
            let segments = segments.min(self.deepest.get());
            let mut parts = Some(parts);
            stack::grow(segments + 1, 8 * size_of::<P>(), &mut || parts = None);
        }
        S::raise()
    }

    /// Collects mapped items. It takes them all, even after a function has failed.
    #[inline]
    pub(crate) fn collect<C: FromIterator<Y>, Y, S: Stop>(
        &self,
        items: impl Iterator<Item = Result<Y, S>>,
    ) -> Result<C, S> {
        if !S::IS_POSSIBLE {
            // Unlike `filter_map`, this keeps the length, and lets a `Vec` reuse its buffer.
            return Ok(items.map(|item| item.unwrap_or_else(|_| unreachable!())).collect());
        }
        let mark = self.mark();
        let mut is_whole = true;
        let built = items.filter_map(|item| item.inspect_err(|_| is_whole = false).ok());
        let built = built.collect();
        if is_whole { Ok(built) } else { Err(self.abandon(mark, built)) }
    }
}
