//! What became of each pointer with other owners, so that a graph stays a graph.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::RefCell;

use super::Run;
use crate::engine::Key;
use crate::solve::index;

#[derive(Default)]
pub(super) struct BuiltPointers {
    positions: RefCell<BTreeMap<Key, u32>>,
    /// Each source and its result. The source lives on, so that its address is not used again.
    entries: RefCell<Vec<Box<dyn Any>>>,
}

/// What an earlier visit made of a pointer.
pub(crate) enum Earlier<Y> {
    Built(Y),
    Failed,
}

impl Run<'_> {
    /// The result for `key`, copied by `share`, if the pointer has been mapped before.
    pub(crate) fn earlier<X: 'static, Y: 'static>(
        &self,
        key: &Key,
        share: fn(&Y) -> Option<Y>,
    ) -> Option<Earlier<Y>> {
        let table = self.shared.get()?;
        let position = *table.positions.borrow().get(key)?;
        let entries = table.entries.borrow();
        let (_, result) = entries[position as usize].downcast_ref::<(X, Option<Y>)>()?;
        Some(result.as_ref().and_then(share).map_or(Earlier::Failed, Earlier::Built))
    }

    pub(crate) fn remember<X: 'static, Y: 'static>(&self, key: Key, source: X, result: Option<Y>) {
        self.shared.get_or_init(Box::default).insert(key, Box::new((source, result)));
    }
}

impl BuiltPointers {
    fn insert(&self, key: Key, entry: Box<dyn Any>) {
        let mut entries = self.entries.borrow_mut();
        self.positions.borrow_mut().insert(key, index(entries.len()));
        entries.push(entry);
    }
}

// A node comes after its parts. Dropped first, it only lowers their counts, so nothing recurses.
impl Drop for BuiltPointers {
    fn drop(&mut self) {
        self.entries.get_mut().drain(..).rev().for_each(drop);
    }
}
