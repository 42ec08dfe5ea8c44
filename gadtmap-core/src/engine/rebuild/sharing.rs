//! Memoises the result for each shared pointer, so that a graph is still a graph after the rebuild.
//!
//! If two fields hold clones of one `Rc`, the first is mapped, and the second becomes a clone of
//! its result. The table erases the types of the pointers, so that it is compiled only once.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::cell::{Ref, RefCell};

use super::Rebuilder;
use crate::engine::{MemoKey, MemoKeyPart};
use crate::plan::Step;
use crate::solve::narrow;

/// A type-erased clone of an `Rc` or an `Arc`, which keeps the content alive.
///
/// For a result it is `None` if a function failed inside the pointer. For a source it is `None` in
/// a rebuild that only lends, where the source stays alive anyway.
pub(crate) type Owner = Option<Box<dyn Any>>;

/// The shared pointers that a rebuild has mapped so far.
#[derive(Default)]
pub(super) struct BuiltPointers {
    /// The position in `entries` for each key.
    positions: RefCell<BTreeMap<MemoKey, u32>>,
    /// Each source pointer with its result, in the order in which they were finished. The source is
    /// kept alive so that no other pointer can get its address.
    entries: RefCell<Vec<(Owner, Owner)>>,
}

impl Rebuilder<'_> {
    /// The key of the pointer whose step is next, if the plan says that it has other owners.
    /// `types` identifies the pointer's type together with that of its result.
    ///
    /// Every visit to one pointer with one arrow leads to the same steps, so the position of those
    /// steps serves as the key.
    pub(crate) fn planned_key(&self, types: TypeId) -> Option<MemoKey> {
        let position = match self.peek_step()? {
            Step::EnterShared(_) => self.position(),
            Step::Jump(position) => position,
            _ => return None,
        };
        let mut key = MemoKey::new(types, 0);
        key.push(MemoKeyPart::Steps(position));
        Some(key)
    }

    /// The result for `key`, if the pointer has been mapped before.
    pub(crate) fn earlier(&self, key: &MemoKey) -> Option<Ref<'_, Owner>> {
        let table = self.shared.get()?;
        let position = *table.positions.borrow().get(key)?;
        Some(Ref::map(table.entries.borrow(), |entries| &entries[position as usize].1))
    }

    /// Passes over the steps of a pointer that has been mapped before.
    pub(crate) fn skip_pointer(&self) {
        if let Step::EnterShared(end) = self.next_step() {
            self.go_to(end);
        }
    }

    /// Records that the pointer `source`, which has this `key`, was mapped to `result`.
    pub(crate) fn remember(&self, key: MemoKey, source: Owner, result: Owner) {
        let table = self.shared.get_or_init(Box::default);
        let mut entries = table.entries.borrow_mut();
        table.positions.borrow_mut().insert(key, narrow(entries.len()));
        entries.push((source, result));
    }
}

// The entries are dropped in reverse, so each node goes before its parts. The table still owns
// those parts, so dropping the node only lowers their counts, and nothing recurses.
impl Drop for BuiltPointers {
    fn drop(&mut self) {
        self.entries.get_mut().drain(..).rev().for_each(drop);
    }
}
