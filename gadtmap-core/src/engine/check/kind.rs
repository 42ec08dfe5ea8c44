//! The kinds of walk, which let a walk that only reads be compiled without the code for other
//! purposes.
//!
//! A kind is a type parameter `W` that each handler passes on, as `R` is in the rebuild. Reading an
//! item takes so little time that run-time tests for the other purposes would double it.

use core::marker::PhantomData;

use crate::engine::RebuildKind;

/// What is known about a walk at compile time. It only saves run-time tests, and changes no result.
pub trait WalkKind {
    /// Whether the purpose is sure to be `Purpose::Read`, with no trace.
    const ONLY_READS: bool;
    /// Whether a function may fail, and so stop the walk.
    const CAN_STOP: bool;
}

/// The kind of a walk about which nothing is known at compile time. It suits every purpose.
pub enum AnyWalk {}

/// The kind of a walk that only reads the items. The rebuild kind `R` says whether its functions
/// can fail.
pub struct OnlyReads<R>(PhantomData<R>);

impl WalkKind for AnyWalk {
    const ONLY_READS: bool = false;
    const CAN_STOP: bool = true;
}

impl<R: RebuildKind> WalkKind for OnlyReads<R> {
    const ONLY_READS: bool = true;
    const CAN_STOP: bool = R::CAN_FAIL;
}
