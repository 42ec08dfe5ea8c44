//! The kinds of rebuild, each named by what a part gives instead of a value if a function fails.
//!
//! They are types, so that an ordinary `fmap` pays for none of the others.

use core::convert::Infallible;

use super::Rebuilder;
use super::rebuilder::Checkpoint;

/// One kind of rebuild.
pub trait RebuildKind: Sized {
    /// What a part gives if it builds no value.
    const STOPPED: Option<Self> = None;
    /// Whether a function can fail.
    const CAN_FAIL: bool = false;
    /// Whether it only changes how data is held, and so follows no plan.
    const CONVERTS: bool = false;
    /// Whether its code is compiled though it may never run. What it cannot do is then no error.
    const IS_SPECULATIVE: bool = false;
    /// Whether it only lends the items. Each part then gives `STOPPED`, so nothing is built.
    const LENDS: bool = false;
    /// Whether it builds a value of references to the items.
    const BORROWS: bool = false;

    /// Fails to compile. A handler that gives references calls it on an item that is a temporary.
    fn refuse_temporary() {
        const { panic!("a temporary cannot be borrowed") }
    }

    /// Stands for a failure.
    #[inline]
    fn raise() -> Self {
        Self::STOPPED.expect("only a function that can fail stops a rebuild")
    }

    /// The same, and drops the `parts` that were built since `checkpoint`.
    #[inline]
    fn abandon<P>(parts: P, _checkpoint: Checkpoint, _rebuilder: &Rebuilder<'_>) -> Self {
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
pub enum Conversion {}

/// A cast does the same, between types that it cannot foresee.
pub enum SpeculativeConversion {}

/// `each_ref` builds a value of references.
pub enum Referring {}

/// The items of a part have been lent, and nothing was built.
pub struct Lent<const CAN_FAIL: bool>;

impl RebuildKind for Infallible {}

impl RebuildKind for Referring {
    const BORROWS: bool = true;
}

impl<const CAN_FAIL: bool> RebuildKind for Lent<CAN_FAIL> {
    const STOPPED: Option<Self> = Some(Self);
    const CAN_FAIL: bool = CAN_FAIL;
    const LENDS: bool = true;
}

impl RebuildKind for Stopped {
    const STOPPED: Option<Self> = Some(Self);
    const CAN_FAIL: bool = true;

    fn abandon<P>(parts: P, checkpoint: Checkpoint, rebuilder: &Rebuilder<'_>) -> Self {
        rebuilder.abandon(checkpoint, parts);
        Self
    }
}

impl RebuildKind for Speculative {
    const STOPPED: Option<Self> = Some(Self);
    const CAN_FAIL: bool = true;
    const IS_SPECULATIVE: bool = true;

    fn abandon<P>(parts: P, checkpoint: Checkpoint, rebuilder: &Rebuilder<'_>) -> Self {
        rebuilder.abandon(checkpoint, parts);
        Self
    }
}

impl RebuildKind for Conversion {
    const CONVERTS: bool = true;
}

impl RebuildKind for SpeculativeConversion {
    const CONVERTS: bool = true;
    const IS_SPECULATIVE: bool = true;
}
