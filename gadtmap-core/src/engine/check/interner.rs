//! Gives equal terms one name, so that a key says what an arrow or a type is.
//!
//! Each visit to a constructor makes terms of its own. Under binders, no two visits to a shared
//! node would otherwise have one key.

use alloc::collections::{BTreeMap, BTreeSet};
use core::any::TypeId;
use core::ptr;

use super::{Check, MemoKey, MemoKeyPart};
use crate::solve::{Term, TermMap, Terms, index};

/// Each term is named once, as the constraints then stood. More of them can only make more terms
/// equal, so two terms with one name stay equal.
#[derive(Default)]
pub(super) struct TermInterner {
    seen: BTreeSet<Term>,
    interned: TermMap<Interned>,
    /// The same for the outermost level of a term, over the names of its parts.
    by_structure: BTreeMap<MemoKey, u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Interned {
    /// The first term that was found equal.
    pub(super) term: Term,
    /// Whether it has no unsolved variable.
    pub(super) is_ground: bool,
}

impl TermInterner {
    /// A term has none yet only if it is part of a cycle.
    fn look_up(&self, term: Term, terms: &Terms) -> Interned {
        let term = terms.resolved(term);
        let itself = Interned { term, is_ground: term == Term::Id };
        self.interned.get(term).copied().unwrap_or(itself)
    }
}

impl Check<'_> {
    pub(super) fn intern(&mut self, term: Term) -> Interned {
        let found = &mut *self.found;
        let (terms, interner) = (&found.terms, &mut found.rare.get_or_insert_default().interner);
        let key_at = |address| MemoKey::new(TypeId::of::<Term>(), address);
        for part in terms.new_parts(term, &mut interner.seen) {
            let (mut key, mut is_ground) = (key_at(0), true);
            match part {
                Term::Id | Term::Variable(_) => continue,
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
            let first = *interner.by_structure.entry(key).or_insert(index(next)) as usize;
            let term = interner.interned.values().get(first).map_or(part, |first| first.term);
            interner.interned.push(part, Interned { term, is_ground });
        }
        interner.look_up(term, terms)
    }
}
