//! Keeps the check from walking a graph as if it were a tree.

use alloc::boxed::Box;
use alloc::collections::btree_map::Entry;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::mem;

use super::{Check, Findings, Purpose};
use crate::engine::Identity;
use crate::plan::{Effect, Step};
use crate::solve::{Term, index};

/// A pointer with other owners, and the arrow that reaches it. Or a head, and its arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    address: usize,
    type_id: TypeId,
    arrow: Vec<KeyPart>,
}

/// One level of an arrow. The pointer's type says how many parts each level has.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum KeyPart {
    Applied,
    Term(Term),
    Function(Identity),
    /// All of it, by the position of its steps.
    Steps(u32),
    /// The type that the pointer is mapped to. Or a level of a type, which the positions of its
    /// arguments follow.
    Type(TypeId),
    Position(Option<usize>),
}

impl Key {
    /// The key of a pointer of this type to `address`, with no arrow yet.
    pub(crate) fn new(type_id: TypeId, address: usize) -> Self {
        Self { address, type_id, arrow: Vec::new() }
    }

    pub(crate) fn push(&mut self, part: KeyPart) {
        self.arrow.push(part);
    }
}

impl Check<'_> {
    /// Runs `walk` over a pointer with other owners, unless this arrow has been there already.
    pub(crate) fn once(&mut self, mut key: Key, effect: Effect, walk: &mut dyn FnMut(&mut Self)) {
        if self.found.trace().is_some_and(|trace| trace.is_for_explanation()) {
            return walk(self);
        }
        let start = self.plan.end();
        let step = if effect.keeps_type() && self.passes_over(&key) {
            Step::Keep
        } else {
            for part in &mut key.arrow {
                if let KeyPart::Term(term) = part {
                    *term = self.name(*term).term;
                }
            }
            match self.shared.get_or_insert_default().entry(key) {
                Entry::Occupied(earlier) => Step::Jump(*earlier.get()),
                Entry::Vacant(first) => {
                    first.insert(start);
                    self.step(Step::Enter);
                    walk(self);
                    if self.purpose() == Purpose::Plan {
                        self.plan.steps[start as usize] = Step::EnterShared(self.plan.end());
                    }
                    return;
                }
            }
        };
        self.incidental(None);
        self.step(step);
    }

    /// Keeps a pointer inside a temporary alive, so that no later one gets its address.
    pub(crate) fn keep_alive(&mut self, another_owner: &dyn Fn() -> Box<dyn Any>) {
        if self.is_in_temporary {
            self.found.rare().owners.push(another_owner());
        }
    }

    /// [`once`](Self::once) for the inference of types, where the pointer is wanted at the type `term`.
    ///
    /// Each visit has variables of its own. So it is known by that type up to their names, and a
    /// later one learns from a copy of what an earlier one found.
    pub(crate) fn type_once(&mut self, mut key: Key, term: Term, walk: &mut dyn FnMut(&mut Self)) {
        // A key and a copy cost as much as the type is long, and the other owners may all be
        // outside the value, as an interner is. So the first visit pays for neither.
        if self.is_new(key.clone()) {
            return walk(self);
        }
        let name = self.name(term);
        if name.is_ground {
            key.push(KeyPart::Term(name.term));
            return if self.is_new(key) { walk(self) } else { self.incidental(None) };
        }
        self.write_type(term, &mut key);
        if let Some(&earlier) = self.shared.get_or_insert_default().get(&key) {
            let inferred = self.found.rare().inferred[earlier as usize];
            let inferred = self.copy(inferred);
            self.equate(inferred, term);
            return self.incidental(None);
        }
        walk(self);
        let (copy, inferred) = (self.copy(term), &mut self.found.rare().inferred);
        self.shared.get_or_insert_default().insert(key, index(inferred.len()));
        inferred.push(copy);
    }

    fn copy(&mut self, term: Term) -> Term {
        let Findings { terms, rare, .. } = &mut *self.found;
        terms.copy(term, &mut rare.get_or_insert_default().ground)
    }

    fn is_new(&mut self, key: Key) -> bool {
        self.shared.get_or_insert_default().insert(key, 0).is_none()
    }

    /// Adds the type `term` to `key`, with no names for its variables.
    fn write_type(&self, term: Term, key: &mut Key) {
        let (terms, mut positions) = (&self.found.terms, BTreeMap::new());
        for part in terms.new_parts(term, &mut BTreeSet::new()) {
            if let Term::Applied(application) = part {
                key.push(KeyPart::Type(terms.ty(application).id));
                for &argument in terms.arguments(application) {
                    key.push(KeyPart::Position(positions.get(&terms.resolved(argument)).copied()));
                }
            } else {
                key.push(KeyPart::Term(if part == Term::Id { part } else { Term::Variable(0) }));
            }
            positions.insert(part, positions.len());
        }
    }

    /// Passes over a part that only hidden variables reach, in the hope that nothing ties them to
    /// the arrow. Each visit would have new ones, so no two visits could be merged.
    fn passes_over(&mut self, key: &Key) -> bool {
        let terms = &self.found.terms;
        let mut hidden = Vec::new();
        let is_hidden = key.arrow.iter().all(|part| match *part {
            KeyPart::Applied | KeyPart::Type(_) | KeyPart::Term(Term::Id) => true,
            KeyPart::Term(term) if terms.is_hidden(term) => {
                hidden.push(term);
                true
            }
            _ => false,
        });
        let is_passed_over = is_hidden && self.found.is_hopeful;
        // A read could not start again, and need not: a `Functor` ties no variable to a function.
        if is_passed_over && self.purpose() != Purpose::Read {
            self.found.rare().hoped.append(&mut hidden);
        }
        is_passed_over
    }

    /// Whether the parts that were passed over have nothing in common with the solved arrow.
    pub(in crate::engine) fn hopes_hold(&mut self, root: Term) -> bool {
        let hoped = mem::take(&mut self.found.rare().hoped);
        if hoped.is_empty() {
            return true;
        }
        let (mut of_arrow, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let found = &*self.found;
        found.terms.new_parts(root, &mut of_arrow);
        let mut parts = hoped.into_iter().flat_map(|term| found.terms.new_parts(term, &mut seen));
        parts.all(|part| match part {
            Term::Applied(application) => !found.respells(application),
            Term::Id => true,
            Term::Function(_) => false,
            Term::Variable(_) => !of_arrow.contains(&part),
        })
    }
}
