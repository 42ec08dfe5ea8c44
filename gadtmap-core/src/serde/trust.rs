//! Keeps track of the witnesses that are read on trust.
//!
//! A derived `Deserialize` hands no state to its fields, so this state belongs to the thread.

use alloc::collections::BTreeSet;
use core::any::{TypeId, type_name};
use core::cell::RefCell;

use crate::engine::WitnessCounts;

/// What one `WellTyped` has read, and so has to answer for.
#[derive(Default)]
pub(super) struct Ledger {
    pub(super) witnesses: WitnessCounts,
    /// The names of the types that answer for their own content, such as an inner `WellTyped`.
    pub(super) independent: BTreeSet<&'static str>,
}

std::thread_local! {
    /// It is `None` wherever no check would reach a witness.
    static LEDGER: RefCell<Option<Ledger>> = const { RefCell::new(None) };
}

/// The ledger of the value around the one that is being read. It goes back also after a panic.
struct Outer(Option<Ledger>);

impl Outer {
    /// Sets it aside for `inner`, while a value of the type `independent` is read.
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

/// Reads the content of an `X`, and lets that take witnesses on trust. The caller must check them.
pub(super) fn given<X, R>(read: impl FnOnce() -> R) -> (R, Ledger) {
    let _outer = Outer::set_aside(type_name::<X>(), Some(Ledger::default()));
    let result = read();
    (result, LEDGER.take().unwrap_or_default())
}

/// Reads the content of an `X` that no check looks into, so that a witness in it is an error.
pub(super) fn withheld<X, R>(read: impl FnOnce() -> R) -> R {
    let _outer = Outer::set_aside(type_name::<X>(), None);
    read()
}

/// Counts a witness, and says whether a check will follow. If not, it must not be made.
pub(super) fn admits(witness: TypeId) -> bool {
    LEDGER.with_borrow_mut(|ledger| ledger.as_mut().map(|it| it.witnesses.add(witness)).is_some())
}
