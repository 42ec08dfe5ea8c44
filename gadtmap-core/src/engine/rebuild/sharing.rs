//! What became of each pointer with other owners, so that a graph stays a graph.
//!
//! The table forgets the types of the pointers, so that it is compiled only once.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::cell::{Ref, RefCell};

use super::Rebuilder;
use crate::engine::{MemoKey, MemoKeyPart};
use crate::plan::Step;
use crate::solve::index;

/// One more owner of a pointer.
///
/// A result has none if a function failed in it. A source has none in lending, which needs none.
pub(crate) type Owner = Option<Box<dyn Any>>;

#[derive(Default)]
pub(super) struct BuiltPointers {
    positions: RefCell<BTreeMap<MemoKey, u32>>,
    /// Each source and its result. The source lives on, so that its address is not used again.
    entries: RefCell<Vec<(Owner, Owner)>>,
}

impl Rebuilder<'_> {
    /// The key of the pointer whose step is next, if the plan says that it has other owners.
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

    pub(crate) fn remember(&self, key: MemoKey, source: Owner, result: Owner) {
        let table = self.shared.get_or_init(Box::default);
        let mut entries = table.entries.borrow_mut();
        table.positions.borrow_mut().insert(key, index(entries.len()));
        entries.push((source, result));
    }
}

// A node comes after its parts. Dropped first, it only lowers their counts, so nothing recurses.
impl Drop for BuiltPointers {
    fn drop(&mut self) {
        self.entries.get_mut().drain(..).rev().for_each(drop);
    }
}
