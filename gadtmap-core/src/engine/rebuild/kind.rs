//! The kinds of rebuild, such as one whose functions can fail and one that only converts.
//!
//! A kind is a type parameter `R` that each handler passes on. So each kind is monomorphised
//! separately, and an ordinary `fmap` pays for none of the others.
//!
//! The kind is also the error type: a handler returns `Result<Y, R>`. The kind of `fmap` is
//! [`Infallible`], so its results need no test. That of a fallible map is [`Stopped`].

use core::convert::Infallible;

use super::Rebuilder;
use super::rebuilder::Checkpoint;

/// One kind of rebuild. The implementing type is also the error that a handler returns when it
/// builds no value.
pub trait RebuildKind: Sized {
    /// The error that a handler returns when it builds no value. It is `None` if handlers of this
    /// kind always build one.
    const STOPPED: Option<Self> = None;
    /// Whether a function of the arrow can fail.
    const CAN_FAIL: bool = false;
    /// Whether the rebuild is a conversion, which changes only Rust types, and so follows no plan.
    const CONVERTS: bool = false;
    /// Whether the code is compiled in case it is needed, and may never run. An operation that it
    /// cannot do must then not be a compile error.
    const IS_SPECULATIVE: bool = false;
    /// Whether the rebuild only lends the items to a function. Each handler then returns `STOPPED`
    /// once it has visited its part, so nothing is built.
    const LENDS: bool = false;
    /// Whether the rebuild builds a value of references to the items, as `each_ref` does.
    const BORROWS: bool = false;

    /// Causes a post-monomorphisation error. A handler that gives references calls this where an
    /// item is a temporary, to which no reference can be returned.
    fn refuse_temporary() {
        const { panic!("a temporary cannot be borrowed") }
    }

    /// The error to return when no value is built. It panics if this kind has no such error.
    #[inline]
    fn raise() -> Self {
        Self::STOPPED.expect("only a function that can fail stops a rebuild")
    }

    /// Like [`raise`](Self::raise), but also drops `parts`, which are the results that were built
    /// since `checkpoint`.
    #[inline]
    fn abandon<P>(parts: P, _checkpoint: Checkpoint, _rebuilder: &Rebuilder<'_>) -> Self {
        // This default is for the kinds in which nothing fails, so it never runs. Forgetting the
        // parts saves compiling their drop.
        core::mem::forget(parts);
        Self::raise()
    }
}

/// The kind of a rebuild whose functions can fail. As a value, it means that one has failed. The
/// user's error is stored in the prepared function until the rebuild is over.
pub struct Stopped;

/// The kind of the rebuild of data under a variable. That code is compiled before any function is
/// known, so it must allow for failure, as [`Stopped`] does.
pub struct Speculative;

/// The kind of the conversion by which a typed constructor packs or unpacks its variables, as from
/// `Seq<i64>` to `Seq<A>`.
pub enum Conversion {}

/// The kind of the conversion that a cast makes. It is like [`Conversion`], but speculative, since
/// a cast cannot foresee which types it will convert between.
pub enum SpeculativeConversion {}

/// The kind of the rebuild in `each_ref`, which builds a value of references to the items.
pub enum Referring {}

/// The kind of a rebuild that only lends the items. As a value, it means that the items of a part
/// have been lent, and that nothing was built.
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
