//! Records how much of a deserialised value the inference of types has seen.
//!
//! serde creates a witness without knowing that it is true, and `WellTyped` then infers the type of
//! the whole value to make sure. That works only if the inference meets every witness, but it
//! cannot look into every type. So each handler that leaves a part unseen must report it here. If
//! an unseen part could hold a witness, `WellTyped` compares the witnesses that were met with those
//! that were read.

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

    /// Whether `self` has at least as many witnesses of each type as `other` has.
    pub(crate) fn includes(&self, other: &Self) -> bool {
        other.0.iter().all(|(witness, count)| self.0.get(witness) >= Some(count))
    }
}

/// The witnesses that one check has met, and the types that it has passed over.
#[derive(Default)]
pub(crate) struct Coverage {
    pub(crate) witnesses: WitnessCounts,
    /// The names of the types that the check did not look into, or looked into only in part.
    pub(crate) unseen: BTreeSet<&'static str>,
}

impl Findings {
    /// Empty findings for a check that infers a type and records its coverage.
    pub(crate) fn with_coverage() -> Self {
        let mut found = Self::new(Purpose::Infer);
        found.rare().coverage = Some(Coverage::default());
        found
    }

    pub(crate) fn take_coverage(&mut self) -> Coverage {
        self.rare().coverage.take().expect("the check was started with one, and never starts again")
    }
}

impl Check<'_> {
    #[inline]
    fn coverage(&mut self) -> Option<&mut Coverage> {
        self.found.rare.as_mut()?.coverage.as_mut()
    }

    /// Counts a witness of the Rust type `witness`, whose claim the check is testing.
    pub(crate) fn note_witness(&mut self, witness: TypeId) {
        if let Some(coverage) = self.coverage() {
            coverage.witnesses.add(witness);
        }
    }

    /// Records that data of the named type may hold more than the walk can see.
    #[inline]
    pub(crate) fn note_unseen(&mut self, type_name: &'static str) {
        if self.takes_slow_path
            && let Some(coverage) = self.coverage()
        {
            coverage.unseen.insert(type_name);
        }
    }
}
