//! Keeps track of the witnesses that are read on trust.
//!
//! A `WellTyped` starts a [`Ledger`], and each `Is` that is read inside it adds itself to that
//! ledger. A derived `Deserialize` passes no state to its fields, so the ledger is kept in a
//! thread-local.

use alloc::collections::BTreeSet;
use core::any::{TypeId, type_name};
use core::cell::RefCell;

use crate::engine::WitnessCounts;

/// A record of what one `WellTyped` has read, and so has to check.
#[derive(Default)]
pub(super) struct Ledger {
    /// How many witnesses of each type were read.
    pub(super) witnesses: WitnessCounts,
    /// The names of the types inside the value that cannot hide an unchecked witness. An inner
    /// `WellTyped` checks its own witnesses, and an `Opaque` refuses them.
    pub(super) independent: BTreeSet<&'static str>,
}

std::thread_local! {
    /// The ledger of the innermost `WellTyped` that is being read. It is `None` wherever no check
    /// would reach a witness: outside every `WellTyped`, or directly inside an `Opaque`.
    static LEDGER: RefCell<Option<Ledger>> = const { RefCell::new(None) };
}

/// A drop guard that holds the ledger of the enclosing value while an inner value is read. It puts
/// that ledger back when it is dropped, also after a panic.
struct Outer(Option<Ledger>);

impl Outer {
    /// Replaces the current ledger by `inner`, while a value of the type named `independent` is
    /// read. It records that name in the ledger that it sets aside.
    fn set_aside(independent: &'static str, inner: Option<Ledger>) -> Self {
        let mut outer = LEDGER.replace(inner);
        if let Some(outer) = &mut outer {
            outer.independent.insert(independent);
        }
        Self(outer)
    }
}

impl Drop for Outer {
    fn drop(&mut self) {
        LEDGER.set(self.0.take());
    }
}

/// Runs `read`, which reads the content of an `X`, and allows it to read witnesses on trust.
///
/// It returns the ledger of those witnesses too. The caller must check them.
pub(super) fn with_trust<X, R>(read: impl FnOnce() -> R) -> (R, Ledger) {
    let _outer = Outer::set_aside(type_name::<X>(), Some(Ledger::default()));
    let result = read();
    (result, LEDGER.take().unwrap_or_default())
}

/// Runs `read`, which reads the content of an `X` that no check looks into. Reading a witness there
/// is an error.
pub(super) fn without_trust<X, R>(read: impl FnOnce() -> R) -> R {
    let _outer = Outer::set_aside(type_name::<X>(), None);
    read()
}

/// Adds a witness to the current ledger, and returns whether there is a ledger.
///
/// If there is none, no check will follow, and the caller must not make the witness.
pub(super) fn admits(witness: TypeId) -> bool {
    LEDGER.with_borrow_mut(|ledger| ledger.as_mut().map(|it| it.witnesses.add(witness)).is_some())
}
