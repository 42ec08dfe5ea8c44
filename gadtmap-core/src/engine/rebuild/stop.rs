//! The kinds of rebuild, each named by what a part gives instead of a value if a function fails.
//!
//! They are types, so that an ordinary `fmap` pays for none of the others.

use core::convert::Infallible;

use super::Run;
use super::run::Mark;

/// One kind of rebuild.
pub trait Stop: Sized {
    /// The value that stands for a failure, if a function can fail.
    const STOPPED: Option<Self> = None;
    /// Whether there is one.
    const CAN_FAIL: bool = false;
    /// Whether it only changes how data is held, and so follows no plan.
    const CONVERTS: bool = false;
    /// Whether its code is compiled though it may never run. What it cannot do is then no error.
    const IS_SPECULATIVE: bool = false;

    /// Stands for a failure.
    #[inline]
    fn raise() -> Self {
        Self::STOPPED.expect("only a function that can fail stops a rebuild")
    }

    /// The same, and drops the `parts` that were built since `mark`.
    #[inline]
    fn abandon<P>(parts: P, _mark: Mark, _run: &Run<'_>) -> Self {
        // Where nothing fails this never runs, and a drop would only have to be compiled.
        core::mem::forget(parts);
        Self::raise()
    }
}

/// A function has failed. Its error waits with the function.
pub struct Stopped;

/// The same in data under a variable, whose code is compiled before any function is known.
pub struct Speculative;

/// A typed constructor packs or unpacks its variables.
pub enum Converting {}

/// A cast does the same, between types that it cannot foresee.
pub enum Opening {}

impl Stop for Infallible {}

impl Stop for Stopped {
    const STOPPED: Option<Self> = Some(Self);
    const CAN_FAIL: bool = true;

    fn abandon<P>(parts: P, mark: Mark, run: &Run<'_>) -> Self {
        run.abandon(mark, parts);
        Self
    }
}

impl Stop for Speculative {
    const STOPPED: Option<Self> = Some(Self);
    const CAN_FAIL: bool = true;
    const IS_SPECULATIVE: bool = true;

    fn abandon<P>(parts: P, mark: Mark, run: &Run<'_>) -> Self {
        run.abandon(mark, parts);
        Self
    }
}

impl Stop for Converting {
    const CONVERTS: bool = true;
}

impl Stop for Opening {
    const CONVERTS: bool = true;
    const IS_SPECULATIVE: bool = true;
}
