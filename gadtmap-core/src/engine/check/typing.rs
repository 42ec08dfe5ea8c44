//! What the check does differently when its terms are types, as in a cast or in `well_typed`.
//!
//! Each part of the value is then visited with the type that it is expected to have. Each index is
//! unified with the expected type, and so is the type of the data under each variable. For example,
//! if a `Pair` with the index `(A, B)` is expected to be an `Expr<(i64, bool)>`, the data of each
//! `A` must be an `i64`.

use alloc::vec::Vec;
use core::any::TypeId;

use super::{Check, Findings, Purpose};
use crate::engine::{Callees, FieldMap, Held, TypedMap};
use crate::reflect::{LazyType, OPAQUE, TypeHead};
use crate::solve::{Arguments, Term};

impl Findings {
    /// Whether `datum` can be converted to the type whose term `describe` makes. This runs a
    /// separate check.
    pub(crate) fn can_cast(datum: &dyn Held, describe: &dyn Fn(&mut Check<'_>) -> Term) -> bool {
        let mut found = Self::new(Purpose::Cast);
        found.check(datum, Callees::NONE, |datum, check| {
            let target = describe(check);
            check.visit_datum(datum, target);
            target
        });
        found.conflict.is_none()
    }
}

impl<'v> Check<'v> {
    /// The term for a type whose structure the caller cannot see. It is `Id` if the terms are
    /// arrows.
    ///
    /// If the terms are types, it is a term with no arguments that equals only the same Rust type.
    /// But if a field has offered a typed map for the type, that map supplies the structure.
    #[inline]
    pub(crate) fn opaque(&mut self, ty: LazyType) -> Term {
        if !self.infers_types() {
            return Term::Id;
        }
        let described = self.sealed_map(ty).and_then(|map| map.describe_source(self));
        described.unwrap_or_else(|| self.terms().application(&OPAQUE, ty, &[]))
    }

    /// Like [`offer`](Self::offer), for the typed map that a field has for a sealed type.
    ///
    /// If the terms are types, unification may replace `term` by another term for the same type. So
    /// the map is then stored under the Rust type of its data, and not under `term`.
    pub(crate) fn offer_field(&mut self, term: Term, map: FieldMap) {
        if !self.infers_types() {
            self.offer(term, TypedMap::Field(map));
        } else if self.sealed_map(map.source()).is_none() {
            self.found.rare().sealed_maps.push(map);
        }
    }

    /// The typed map that a field has offered for the sealed type `ty`, if there is one.
    fn sealed_map(&self, ty: LazyType) -> Option<FieldMap> {
        let mut sealed_maps = self.found.rare.as_ref()?.sealed_maps.iter().copied();
        sealed_maps.find(|map| map.source()().id == ty().id)
    }

    /// The term for a variable that is written in a Rust type, such as the `A` in `Vec<A>`.
    /// `letter` is the variable's own `TypeId`.
    ///
    /// A variable says nothing about the type that it holds. So its term is a new unknown when a
    /// type is inferred, and otherwise `Id`. Inside [`specification`](Self::specification), all
    /// uses of one variable share one unknown.
    pub(crate) fn letter(&mut self, letter: TypeId) -> Term {
        let Findings { rare, terms, purpose, .. } = &mut *self.found;
        let Some(letters) = rare.as_mut().and_then(|rare| rare.letters.as_mut()) else {
            return if *purpose == Purpose::Infer { terms.fresh() } else { Term::Id };
        };
        let earlier = letters.iter().find(|(other, _)| *other == letter).map(|&(_, term)| term);
        earlier.unwrap_or_else(|| {
            letters.push((letter, terms.specification_unknown()));
            letters[letters.len() - 1].1
        })
    }

    /// Makes the term of the type that `describe` describes, read as a specification. Each variable
    /// in the type becomes one unknown, at which a function may act (a β of the paper). For
    /// example, `(A, Vec<A>)` becomes `(β1, Vec<β1>)`.
    pub(crate) fn specification(&mut self, describe: fn(&mut Check<'_>) -> Term) -> Term {
        self.found.rare().letters = Some(Vec::new());
        let term = describe(self);
        self.found.rare().letters = None;
        term
    }

    /// The terms for the parameters of some data, given `term` for the whole of it. The data has
    /// the Rust type `ty`, whose head is `head` and has `arity` parameters.
    ///
    /// It is `None` if `term` is an arrow that does not have this head. If the terms are types, a
    /// mismatch is recorded as a conflict instead.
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

    /// Does the work of [`arguments_for`](Self::arguments_for) when the terms are types. Unless
    /// `term` has the right head already, it is unified with `head` applied to new unknowns.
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
        let own = terms.application(head, ty, &arguments);
        self.equate(own, term);
        self.terms().arguments_of(head, own)
    }

    /// Checks that the data of a variable has the type `term`.
    pub(super) fn type_datum(&mut self, datum: &'v dyn Held, term: Term) {
        let term = self.terms().resolve(term);
        // A wildcard fits any type, and adds no constraint.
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

    /// Unifies `term` with `ty`, which is the type of some data that the check cannot go into.
    fn type_leaf(&mut self, ty: LazyType, term: Term) {
        // Usually `term` is that very type already, and no new term is needed to show it.
        if !matches!(term, Term::Applied(known) if self.terms().is_opaque(known, ty().id)) {
            let own = self.opaque(ty);
            self.equate(own, term);
        }
    }

    /// Replaces each wildcard in `term` by a new unknown, before a cast unifies the term.
    ///
    /// A wildcard fits any type, but the check must remember which type it has met, and only an
    /// unknown can do that. The recursion stops at unknowns, so it goes only as deep as a type that
    /// was written in the source.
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
                terms.application(terms.head(application), terms.lazy_type(application), &arguments)
            }
            Term::Unknown(_) | Term::Function(_) => term,
        }
    }
}
