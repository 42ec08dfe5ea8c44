//! Memoises the visits to shared pointers, so that the check does not walk a graph as if it were a
//! tree.
//!
//! Take a chain of 30 nodes, in which each node holds two clones of an `Rc` to the next. It has
//! about a billion paths. But the same arrow on the same pointer always gives the same constraints,
//! so the check visits each pointer only once for each arrow that reaches it.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::collections::btree_map::Entry;
use alloc::vec::Vec;
use core::any::{Any, TypeId};
use core::mem;

use super::{Check, Findings, Purpose};
use crate::engine::FunctionIdentity;
use crate::plan::{Effect, Step};
use crate::solve::{Term, TermMap, narrow};

/// The key under which a visit to a shared pointer is memoised. It has the pointer's address and
/// type, and the arrow that reaches it.
///
/// The interner uses the same type for the structure of a term: the address of its head, and then
/// its arguments.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct MemoKey {
    address: usize,
    type_id: TypeId,
    arrow: Vec<MemoKeyPart>,
}

/// One element of the flattened arrow in a [`MemoKey`]. The list needs no brackets, since the
/// pointer's type says how many arguments each level has.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum MemoKeyPart {
    /// A type constructor, whose arguments follow.
    Applied,
    /// A part of the arrow that is given by a term, such as that of a variable.
    Term(Term),
    /// A function of the arrow.
    Function(FunctionIdentity),
    /// The whole arrow, identified by the position of the pointer's steps in the plan. The rebuild
    /// uses this.
    Steps(u32),
    /// A Rust type, such as the one that the pointer is mapped to. In the key of a type it stands
    /// for one level, and a `Position` follows for each of its arguments.
    Type(TypeId),
    /// In the key of a type, an argument, given by its number among the parts that were written
    /// before. It is `None` if the argument has not been written yet, which happens only in a
    /// cycle.
    Position(Option<usize>),
}

impl MemoKey {
    /// The key of a pointer that has the type `type_id` and points to `address`, with no arrow yet.
    pub(crate) fn new(type_id: TypeId, address: usize) -> Self {
        Self { address, type_id, arrow: Vec::new() }
    }

    pub(crate) fn push(&mut self, part: MemoKeyPart) {
        self.arrow.push(part);
    }
}

impl Check<'_> {
    /// Runs `walk` over a shared pointer, unless it has been visited with the same `key` before. In
    /// that case the plan gets a jump to the steps of the first visit.
    ///
    /// A check that is traced for an explanation walks the pointer every time, as the paper does.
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

    /// If the walk is inside a temporary, keeps a clone of a pointer until the check ends.
    /// Otherwise a later pointer could get the same address, and be taken for this one.
    pub(crate) fn keep_alive(&mut self, another_owner: &dyn Fn() -> Box<dyn Any>) {
        if self.is_in_temporary {
            self.found.rare().owners.push(another_owner());
        }
    }

    /// Like [`once`](Self::once), for a check that infers types. `term` is the type that the
    /// pointer is expected to have.
    ///
    /// Each visit has unknowns of its own, so the key holds that type without the names of its
    /// unknowns: `Vec<a>` and `Vec<b>` give the same key. A later visit does not walk the pointer.
    /// It unifies `term` with a fresh copy of the type that the earlier visit found.
    pub(crate) fn type_once(
        &mut self,
        mut key: MemoKey,
        term: Term,
        walk: &mut dyn FnMut(&mut Self),
    ) {
        // The key and the copy take time in proportion to the size of the type. There may be no
        // second visit, since the other owners may all be outside the value, as in a user's
        // interner. So the first visit only notes the address, and pays for neither.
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
        self.shared.get_or_insert_default().insert(key, narrow(inferred.len()));
        inferred.push(copy);
    }

    /// A copy of the current solution of `term`, with new unknowns.
    fn copy(&mut self, term: Term) -> Term {
        let Findings { terms, rare, .. } = &mut *self.found;
        terms.copy(term, &mut rare.get_or_insert_default().ground)
    }

    /// Records `key` as visited, and returns whether it was new.
    fn is_new(&mut self, key: MemoKey) -> bool {
        self.shared.get_or_insert_default().insert(key, 0).is_none()
    }

    /// Adds the type `term` to `key`. Its unknowns are told apart only by where they occur, so two
    /// types that differ only in the names of their unknowns give the same key.
    fn write_type(&self, term: Term, key: &mut MemoKey) {
        let (terms, mut written) = (&self.found.terms, TermMap::default());
        for part in terms.new_parts(term, &mut BTreeSet::new()) {
            if let Term::Applied(application) = part {
                key.push(MemoKeyPart::Type(terms.ty(application).id));
                for &argument in terms.arguments(application) {
                    key.push(MemoKeyPart::Position(written.position(terms.resolved(argument))));
                }
            } else {
                key.push(MemoKeyPart::Term(if part == Term::Id { part } else { Term::Unknown(0) }));
            }
            written.push(part, ());
        }
    }

    /// Decides whether to skip a shared part because only hidden variables reach it, which means
    /// that the arrow in `key` has nothing but those and `Id`.
    ///
    /// Memoisation cannot help there: each visit has new unknowns, so no two keys would be equal.
    /// The skip assumes that no constraint ties those unknowns to the arrow.
    /// [`hidden_skips_were_safe`](Self::hidden_skips_were_safe) tests that at the end.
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
        // A check that reads cannot start again, since it has already called the functions. Nor
        // does it need to: a type that has `Functor` never ties a hidden variable to a function.
        if is_skipped && self.purpose() != Purpose::Read {
            self.found.rare().skipped_hidden.append(&mut hidden);
        }
        is_skipped
    }

    /// Whether it was right to skip the shared parts that only hidden variables reach.
    ///
    /// It was if the solutions of those variables have no function, no conversion of a sealed type,
    /// and no unknown in common with `root`, which is the term of the whole arrow.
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
            Term::Unknown(_) => !of_arrow.contains(&part),
        })
    }
}
