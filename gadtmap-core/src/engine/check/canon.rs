//! Gives equal terms one name, so that a key says what an arrow or a type is.
//!
//! Each visit to a constructor makes terms of its own. Under binders, no two visits to a shared
//! node would otherwise have one key.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::any::TypeId;
use core::ptr;

use super::Check;
use crate::engine::Identity;
use crate::solve::{Term, Terms};

/// Each term is named once, as the constraints then stood. More of them can only make more terms
/// equal, so two terms with one name stay equal.
#[derive(Default)]
pub(super) struct Canon {
    seen: BTreeSet<Term>,
    names: BTreeMap<Term, Name>,
    first_of: BTreeMap<Form, Term>,
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    /// The first term that was found equal.
    pub(super) term: Term,
    /// Whether it has no unsolved variable.
    pub(super) is_ground: bool,
}

/// The outermost level of a term, over the names of its parts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Function(Identity),
    Applied { head: usize, types: Vec<TypeId>, arguments: Vec<Term> },
}

impl Canon {
    /// A term has none yet only if it is part of a cycle.
    fn name(&self, term: Term, terms: &Terms) -> Name {
        let term = terms.resolved(term);
        self.names.get(&term).copied().unwrap_or(Name { term, is_ground: term == Term::Id })
    }
}

impl Check<'_> {
    pub(super) fn name(&mut self, term: Term) -> Name {
        let found = &mut *self.found;
        let (terms, canon) = (&found.terms, &mut found.rare.get_or_insert_default().canon);
        for part in terms.new_parts(term, &mut canon.seen) {
            let mut is_ground = true;
            let form = match part {
                Term::Id | Term::Variable(_) => continue,
                Term::Function(function) => Form::Function(self.callees.get(function).identity()),
                Term::Applied(application) => {
                    let names =
                        terms.arguments(application).iter().map(|&it| canon.name(it, terms));
                    let arguments = names.inspect(|it| is_ground &= it.is_ground).map(|it| it.term);
                    Form::Applied {
                        head: ptr::from_ref(terms.head(application)).addr(),
                        types: terms.ty(application).beyond_parameters(),
                        arguments: arguments.collect(),
                    }
                }
            };
            let term = *canon.first_of.entry(form).or_insert(part);
            canon.names.insert(part, Name { term, is_ground });
        }
        canon.name(term, terms)
    }
}
