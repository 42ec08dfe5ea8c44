//! Gives equal terms one name, so that a key says what an arrow or a type is.
//!
//! Each visit to a constructor makes terms of its own. Under binders, no two visits to a shared
//! node would otherwise have one key.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::any::TypeId;
use core::ptr;

use super::{Check, Key, KeyPart};
use crate::solve::{Term, Terms, index};

/// Each term is named once, as the constraints then stood. More of them can only make more terms
/// equal, so two terms with one name stay equal.
#[derive(Default)]
pub(super) struct Canon {
    seen: BTreeSet<Term>,
    names: Vec<Name>,
    /// Where the name of each term is.
    of_terms: BTreeMap<Term, usize>,
    /// The same for the outermost level of a term, over the names of its parts.
    of_levels: BTreeMap<Key, u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    /// The first term that was found equal.
    pub(super) term: Term,
    /// Whether it has no unsolved variable.
    pub(super) is_ground: bool,
}

impl Canon {
    /// A term has none yet only if it is part of a cycle.
    fn name(&self, term: Term, terms: &Terms) -> Name {
        let term = terms.resolved(term);
        let unnamed = Name { term, is_ground: term == Term::Id };
        self.of_terms.get(&term).map_or(unnamed, |&position| self.names[position])
    }
}

impl Check<'_> {
    pub(super) fn name(&mut self, term: Term) -> Name {
        let found = &mut *self.found;
        let (terms, canon) = (&found.terms, &mut found.rare.get_or_insert_default().canon);
        let key_at = |address| Key::new(TypeId::of::<Term>(), address);
        for part in terms.new_parts(term, &mut canon.seen) {
            let (mut level, mut is_ground) = (key_at(0), true);
            match part {
                Term::Id | Term::Variable(_) => continue,
                Term::Function(function) => {
                    level.push(KeyPart::Function(self.callees.get(function).identity()));
                }
                Term::Applied(application) => {
                    level = key_at(ptr::from_ref(terms.head(application)).addr());
                    for id in terms.ty(application).beyond_parameters() {
                        level.push(KeyPart::Type(id));
                    }
                    for &argument in terms.arguments(application) {
                        let name = canon.name(argument, terms);
                        level.push(KeyPart::Term(name.term));
                        is_ground &= name.is_ground;
                    }
                }
            }
            let next = canon.names.len();
            let first = *canon.of_levels.entry(level).or_insert(index(next)) as usize;
            let term = canon.names.get(first).map_or(part, |first| first.term);
            canon.names.push(Name { term, is_ground });
            canon.of_terms.insert(part, next);
        }
        canon.name(term, terms)
    }
}
