//! What the walk does differently when its terms are types.

use alloc::vec::Vec;
use core::any::TypeId;

use super::{Check, Findings, Purpose};
use crate::engine::{Callees, FieldMap, Held, TypedMap};
use crate::reflect::{LazyType, OPAQUE, TypeHead};
use crate::solve::{Arguments, Term};

impl Findings {
    /// Whether `datum` can be had at the type that `describe` gives.
    pub(crate) fn can_cast(datum: &dyn Held, describe: &dyn Fn(&mut Check<'_>) -> Term) -> bool {
        let mut found = Self::new(Purpose::Cast);
        found.check(datum, Callees::NONE, |datum, check| {
            let target = describe(check);
            check.datum(datum, target);
            target
        });
        found.conflict.is_none()
    }
}

impl<'v> Check<'v> {
    /// The term of a type that shows no structure itself. A field may have shown it.
    #[inline]
    pub(crate) fn opaque(&mut self, ty: LazyType) -> Term {
        if !self.infers_types() {
            return Term::Id;
        }
        let described = self.sealed_map(ty).and_then(|map| map.describe_source(self));
        described.unwrap_or_else(|| self.terms().apply(&OPAQUE, ty, &[]))
    }

    /// [`offer`](Self::offer) for the map of a field's type. Unification replaces one type's term
    /// by another, so there the map is found by the type of the data.
    pub(crate) fn offer_field(&mut self, term: Term, map: FieldMap) {
        if !self.infers_types() {
            self.offer(term, TypedMap::Field(map));
        } else if self.sealed_map(map.source()).is_none() {
            self.found.rare().sealed_maps.push(map);
        }
    }

    fn sealed_map(&self, ty: LazyType) -> Option<FieldMap> {
        let mut sealed_maps = self.found.rare.as_ref()?.sealed_maps.iter().copied();
        sealed_maps.find(|map| map.source()().id == ty().id)
    }

    /// The term of a variable in a Rust type. It says nothing of what the variable holds.
    pub(crate) fn letter(&mut self, letter: TypeId) -> Term {
        let Findings { rare, terms, purpose, .. } = &mut *self.found;
        let Some(letters) = rare.as_mut().and_then(|rare| rare.letters.as_mut()) else {
            return if *purpose == Purpose::Infer { terms.fresh() } else { Term::Id };
        };
        let earlier = letters.iter().find(|(other, _)| *other == letter).map(|&(_, term)| term);
        earlier.unwrap_or_else(|| {
            letters.push((letter, terms.unknown()));
            letters[letters.len() - 1].1
        })
    }

    /// Reads a type as a specification, in which each letter is one β.
    pub(crate) fn specification(&mut self, describe: fn(&mut Check<'_>) -> Term) -> Term {
        self.found.rare().letters = Some(Vec::new());
        let term = describe(self);
        self.found.rare().letters = None;
        term
    }

    /// The arguments that `term` has for data of the type `ty`, if that fits.
    #[inline]
    pub(crate) fn arguments_for(
        &mut self,
        term: Term,
        head: &'static TypeHead,
        ty: LazyType,
        arity: usize,
    ) -> Option<Arguments> {
        if self.infers_types() {
            self.type_arguments_for(term, head, ty, arity)
        } else {
            self.terms().arguments_of(head, term)
        }
    }

    fn type_arguments_for(
        &mut self,
        term: Term,
        head: &'static TypeHead,
        ty: LazyType,
        arity: usize,
    ) -> Option<Arguments> {
        let terms = self.terms();
        if let Term::Applied(known) = term
            && terms.head(known) == head
            && terms.ty(known).has_same_fixed(&ty())
        {
            return terms.arguments_of(head, term);
        }
        let arguments = Vec::from_iter((0..arity).map(|_| terms.fresh()));
        let own = terms.apply(head, ty, &arguments);
        self.equate(own, term);
        self.terms().arguments_of(head, own)
    }

    pub(super) fn type_datum(&mut self, datum: &'v dyn Held, term: Term) {
        let term = self.terms().resolve(term);
        // A wildcard fits any type, and ties nothing to anything else.
        if term == Term::Id {
            return self.incidental(Some(datum));
        }
        self.with_room(datum.reserve(), &mut |check| {
            if datum.enter(term, check) {
                return;
            }
            if let Some(map) = check.sealed_map(datum.ty()) {
                map.visit(datum, term, check);
            } else {
                #[cfg(feature = "serde")]
                check.note_unseen(datum.ty()().name);
                check.incidental(Some(datum));
                check.type_leaf(datum.ty(), term);
            }
        });
    }

    fn type_leaf(&mut self, ty: LazyType, term: Term) {
        // Most leaves are wanted at their own type, and need no new term to show it.
        if !matches!(term, Term::Applied(known) if self.terms().is_opaque(known, ty().id)) {
            let own = self.opaque(ty);
            self.equate(own, term);
        }
    }

    /// In a cast a wildcard fits any type, but what it meets in a constraint must not be forgotten.
    ///
    /// This stops at variables, so it goes only as deep as a type that was written out.
    pub(super) fn without_wildcards(&mut self, term: Term) -> Term {
        match term {
            Term::Id => self.terms().fresh(),
            Term::Applied(application) => {
                let mut arguments = Vec::from(self.terms().arguments(application));
                for argument in &mut arguments {
                    *argument = self.without_wildcards(*argument);
                }
                let terms = self.terms();
                if arguments == terms.arguments(application) {
                    return term;
                }
                terms.apply(terms.head(application), terms.lazy_type(application), &arguments)
            }
            Term::Variable(_) | Term::Function(_) => term,
        }
    }
}
