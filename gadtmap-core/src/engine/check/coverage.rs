//! Notes how much of a value the inference of types has seen.
//!
//! serde reads a witness on trust. That is right only if the inference then meets the witness, and
//! it does not look into every type. So each handler that leaves a part unseen must say so here.

use alloc::collections::{BTreeMap, BTreeSet};
use core::any::TypeId;

use super::{Check, Findings, Purpose};

/// How many witnesses there are of each Rust type.
#[derive(Default)]
pub(crate) struct WitnessCounts(BTreeMap<TypeId, usize>);

impl WitnessCounts {
    pub(crate) fn add(&mut self, witness: TypeId) {
        *self.0.entry(witness).or_default() += 1;
    }

    /// Whether it has at least as many of each type as `other` has.
    pub(crate) fn includes(&self, other: &Self) -> bool {
        other.0.iter().all(|(witness, count)| self.0.get(witness) >= Some(count))
    }
}

/// What one run has met, and what it has passed over.
#[derive(Default)]
pub(crate) struct Coverage {
    pub(crate) witnesses: WitnessCounts,
    /// The names of the types that it did not look into, or not into all of.
    pub(crate) unseen: BTreeSet<&'static str>,
}

impl Findings {
    /// Those of a run that infers a type, and notes its coverage.
    pub(crate) fn with_coverage() -> Self {
        let mut found = Self::new(Purpose::Infer);
        found.rare().coverage = Some(Coverage::default());
        found
    }

    pub(crate) fn take_coverage(&mut self) -> Coverage {
        self.rare().coverage.take().expect("the run was started with one, and never starts again")
    }
}

impl Check<'_> {
    #[inline]
    fn coverage(&mut self) -> Option<&mut Coverage> {
        self.found.rare.as_mut()?.coverage.as_mut()
    }

    /// Notes a witness whose equation is being checked.
    pub(crate) fn note_witness(&mut self, witness: TypeId) {
        if let Some(coverage) = self.coverage() {
            coverage.witnesses.add(witness);
        }
    }

    /// Notes data that may hold more than the walk shows.
    #[inline]
    pub(crate) fn note_unseen(&mut self, type_name: &'static str) {
        if self.takes_slow_path
            && let Some(coverage) = self.coverage()
        {
            coverage.unseen.insert(type_name);
        }
    }
}
