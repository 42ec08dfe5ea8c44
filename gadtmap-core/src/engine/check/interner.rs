//! Hash-consing for terms: picks one term to stand for all the terms that are equal to it.
//!
//! The key of a shared pointer holds the terms that reach it. But each visit to a constructor with
//! variables makes terms of its own, so two paths may reach one pointer with two different handles
//! that both mean `(f0, Id)`. Without interning, their keys would differ, and the pointer would be
//! visited on every path.

use alloc::collections::{BTreeMap, BTreeSet};
use core::any::TypeId;
use core::ptr;

use super::{Check, MemoKey, MemoKeyPart};
use crate::solve::{Term, TermMap, Terms, narrow};

/// The table that gives each term its *representative*, which is the first equal term that was
/// interned.
///
/// Each term is interned once, by the constraints as they stand at that time. Later constraints can
/// only make more terms equal, so two terms with the same representative stay equal.
#[derive(Default)]
pub(super) struct TermInterner {
    /// The terms that have been visited, so that none is interned twice.
    seen: BTreeSet<Term>,
    /// The representative of each function and application that has been interned.
    interned: TermMap<Interned>,
    /// The position in `interned` of the first term with each structure. A structure is a
    /// function's identity, or a head with the representatives of its arguments.
    by_structure: BTreeMap<MemoKey, u32>,
}

/// The result of interning a term.
#[derive(Clone, Copy)]
pub(super) struct Interned {
    /// The representative: the first term that was found to be equal.
    pub(super) term: Term,
    /// Whether the term has no unsolved unknown in it.
    pub(super) is_ground: bool,
}

impl TermInterner {
    /// The representative of `term`. A term that has no entry stands for itself. That is so for
    /// `Id`, for an unsolved unknown, and for a term in a cycle that is still being interned.
    fn look_up(&self, term: Term, terms: &Terms) -> Interned {
        let term = terms.resolved(term);
        let itself = Interned { term, is_ground: term == Term::Id };
        self.interned.get(term).copied().unwrap_or(itself)
    }
}

impl Check<'_> {
    /// Interns the current solution of `term` and all its parts, and returns its representative.
    pub(super) fn intern(&mut self, term: Term) -> Interned {
        let found = &mut *self.found;
        let (terms, interner) = (&found.terms, &mut found.rare.get_or_insert_default().interner);
        let key_at = |address| MemoKey::new(TypeId::of::<Term>(), address);
        for part in terms.new_parts(term, &mut interner.seen) {
            let (mut key, mut is_ground) = (key_at(0), true);
            match part {
                Term::Id | Term::Unknown(_) => continue,
                Term::Function(function) => {
                    key.push(MemoKeyPart::Function(self.callees.get(function).identity()));
                }
                Term::Applied(application) => {
                    key = key_at(ptr::from_ref(terms.head(application)).addr());
                    for id in terms.ty(application).beyond_parameters() {
                        key.push(MemoKeyPart::Type(id));
                    }
                    for &argument in terms.arguments(application) {
                        let interned = interner.look_up(argument, terms);
                        key.push(MemoKeyPart::Term(interned.term));
                        is_ground &= interned.is_ground;
                    }
                }
            }
            let next = interner.interned.values().len();
            let first = *interner.by_structure.entry(key).or_insert(narrow(next)) as usize;
            let term = interner.interned.values().get(first).map_or(part, |first| first.term);
            interner.interned.push(part, Interned { term, is_ground });
        }
        interner.look_up(term, terms)
    }
}
