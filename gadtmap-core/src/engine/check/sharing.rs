//! Keeps the check from walking a graph as if it were a tree.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::collections::btree_map::Entry;
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::mem;

use super::{Check, Findings, Purpose};
use crate::engine::Identity;
use crate::plan::{Effect, Step};
use crate::solve::{Term, TermMap, index};

/// A pointer with other owners, and the arrow that reaches it. Or a head, and its arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct MemoKey {
    address: usize,
    type_id: TypeId,
    arrow: Vec<MemoKeyPart>,
}

/// One level of an arrow. The pointer's type says how many parts each level has.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum MemoKeyPart {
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

impl MemoKey {
    /// The key of a pointer of this type to `address`, with no arrow yet.
    pub(crate) fn new(type_id: TypeId, address: usize) -> Self {
        Self { address, type_id, arrow: Vec::new() }
    }

    pub(crate) fn push(&mut self, part: MemoKeyPart) {
        self.arrow.push(part);
    }
}

impl Check<'_> {
    /// Runs `walk` over a pointer with other owners, unless this arrow has been there already.
    pub(crate) fn once(
        &mut self,
        mut key: MemoKey,
        effect: Effect,
        walk: &mut dyn FnMut(&mut Self),
    ) {
        if self.found.trace().is_some_and(|trace| trace.is_for_explanation()) {
            return walk(self);
        }
        let start = self.plan.end();
        let step = if effect.keeps_type() && self.skips_as_hidden(&key) {
            Step::Keep
        } else {
            for part in &mut key.arrow {
                if let MemoKeyPart::Term(term) = part {
                    *term = self.intern(*term).term;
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
    pub(crate) fn type_once(
        &mut self,
        mut key: MemoKey,
        term: Term,
        walk: &mut dyn FnMut(&mut Self),
    ) {
        // A key and a copy cost as much as the type is long, and the other owners may all be
        // outside the value, as an interner is. So the first visit pays for neither.
        if self.is_new(key.clone()) {
            return walk(self);
        }
        let interned = self.intern(term);
        if interned.is_ground {
            key.push(MemoKeyPart::Term(interned.term));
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

    fn is_new(&mut self, key: MemoKey) -> bool {
        self.shared.get_or_insert_default().insert(key, 0).is_none()
    }

    /// Adds the type `term` to `key`, with no names for its variables.
    fn write_type(&self, term: Term, key: &mut MemoKey) {
        let (terms, mut written) = (&self.found.terms, TermMap::default());
        for part in terms.new_parts(term, &mut BTreeSet::new()) {
            if let Term::Applied(application) = part {
                key.push(MemoKeyPart::Type(terms.ty(application).id));
                for &argument in terms.arguments(application) {
                    key.push(MemoKeyPart::Position(written.position(terms.resolved(argument))));
                }
            } else {
                key.push(MemoKeyPart::Term(if part == Term::Id {
                    part
                } else {
                    Term::Variable(0)
                }));
            }
            written.push(part, ());
        }
    }

    /// Passes over a part that only hidden variables reach, in the hope that nothing ties them to
    /// the arrow. Each visit would have new ones, so no two visits could be merged.
    fn skips_as_hidden(&mut self, key: &MemoKey) -> bool {
        let terms = &self.found.terms;
        let mut hidden = Vec::new();
        let is_hidden = key.arrow.iter().all(|part| match *part {
            MemoKeyPart::Applied | MemoKeyPart::Type(_) | MemoKeyPart::Term(Term::Id) => true,
            MemoKeyPart::Term(term) if terms.is_hidden(term) => {
                hidden.push(term);
                true
            }
            _ => false,
        });
        let is_skipped = is_hidden && self.found.may_skip_hidden;
        // A read could not start again, and need not: a `Functor` ties no variable to a function.
        if is_skipped && self.purpose() != Purpose::Read {
            self.found.rare().skipped_hidden.append(&mut hidden);
        }
        is_skipped
    }

    /// Whether the parts that were passed over have nothing in common with the solved arrow.
    pub(in crate::engine) fn hidden_skips_were_safe(&mut self, root: Term) -> bool {
        let skipped_hidden = mem::take(&mut self.found.rare().skipped_hidden);
        if skipped_hidden.is_empty() {
            return true;
        }
        let (mut of_arrow, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let found = &*self.found;
        found.terms.new_parts(root, &mut of_arrow);
        let mut parts =
            skipped_hidden.into_iter().flat_map(|term| found.terms.new_parts(term, &mut seen));
        parts.all(|part| match part {
            Term::Applied(application) => !found.converts_sealed(application),
            Term::Id => true,
            Term::Function(_) => false,
            Term::Variable(_) => !of_arrow.contains(&part),
        })
    }
}
