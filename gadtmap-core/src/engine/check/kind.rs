//! The kinds of walk. They are types, as the kinds of rebuild are.
//!
//! Reading an item takes so little that the tests for the other purposes would cost as much again.

use core::marker::PhantomData;

use crate::engine::RebuildKind;

/// What is known of a walk when it is compiled. That only spares tests, and changes no result.
pub trait WalkKind {
    /// Whether its purpose is sure to be `Read`, with no trace.
    const ONLY_READS: bool;
    /// Whether a function may stop it.
    const CAN_STOP: bool;
}

/// Nothing is known.
pub enum AnyWalk {}

/// It reads, with functions that fail as `R` says.
pub struct OnlyReads<R>(PhantomData<R>);

impl WalkKind for AnyWalk {
    const ONLY_READS: bool = false;
    const CAN_STOP: bool = true;
}

impl<R: RebuildKind> WalkKind for OnlyReads<R> {
    const ONLY_READS: bool = true;
    const CAN_STOP: bool = R::CAN_FAIL;
}
