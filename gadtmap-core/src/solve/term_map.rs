//! A map whose keys are terms.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Term;

/// A map from terms to values, which also numbers its entries in the order in which they were
/// added.
///
/// The values are kept in a `Vec`, and the `BTreeMap` holds only their positions. So the large code
/// of `BTreeMap` is monomorphised only once, whatever `T` is.
pub(crate) struct TermMap<T> {
    positions: BTreeMap<Term, usize>,
    values: Vec<T>,
}

impl<T> Default for TermMap<T> {
    fn default() -> Self {
        Self { positions: BTreeMap::new(), values: Vec::new() }
    }
}

impl<T> TermMap<T> {
    /// Adds an entry for `term`, which must not have one yet.
    pub(crate) fn push(&mut self, term: Term, value: T) {
        self.positions.insert(term, self.values.len());
        self.values.push(value);
    }

    /// The number of the entry for `term`, which is how many entries were added before it.
    pub(crate) fn position(&self, term: Term) -> Option<usize> {
        self.positions.get(&term).copied()
    }

    pub(crate) fn get(&self, term: Term) -> Option<&T> {
        Some(&self.values[self.position(term)?])
    }

    /// The number of the entry for `term`, which is added with the default value if it is missing.
    pub(crate) fn position_or_add(&mut self, term: Term) -> usize
    where
        T: Default,
    {
        self.position(term).unwrap_or_else(|| {
            self.push(term, T::default());
            self.values.len() - 1
        })
    }

    /// The value of `term`, which is added as the default value if it is missing.
    pub(crate) fn get_or_default(&mut self, term: Term) -> &mut T
    where
        T: Default,
    {
        let position = self.position_or_add(term);
        &mut self.values[position]
    }

    /// The values, in the order in which they were added.
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }
}
