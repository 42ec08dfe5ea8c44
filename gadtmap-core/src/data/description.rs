//! A `Data` type as a tree, so that a type can be read as a specification at run time.

use alloc::vec::Vec;
use core::any::TypeId;
use core::iter::zip;

use super::DataParams;
use crate::check::{Check, Term};
use crate::shape::{Head, Shape, Slots};

/// The structure of a type.
#[derive(PartialEq)]
pub enum Description {
    /// One of the variables.
    Variable(TypeId),
    /// A type with no structure.
    Leaf(TypeId),
    /// A type constructor with its mapped arguments.
    Applied {
        /// The type constructor.
        head: &'static Head,
        /// The arguments that are not mapped.
        fixed: TypeId,
        /// The mapped arguments.
        arguments: Vec<Description>,
    },
}

impl Description {
    pub(super) fn leaf<T: 'static>() -> Self {
        Self::Leaf(TypeId::of::<T>())
    }

    pub(crate) fn applied<X: Shape<Params: DataParams>>() -> Self {
        let mut arguments = Vec::new();
        X::Params::describe(&mut arguments);
        Self::Applied {
            head: X::head(),
            fixed: typeid::of::<<X::Slots as Slots>::Fixed>(),
            arguments,
        }
    }

    /// Whether `instance` is this type with a type put for each variable.
    pub(crate) fn generalises(&self, instance: &Self) -> bool {
        self.matches(instance, &mut Vec::new())
    }

    fn matches<'d>(&self, instance: &'d Self, chosen: &mut Vec<(TypeId, &'d Self)>) -> bool {
        let Self::Variable(variable) = self else {
            return self.matches_with(instance, |part, instance| part.matches(instance, chosen));
        };
        let earlier = chosen.iter().find(|(other, _)| other == variable);
        let is_consistent = earlier.is_none_or(|(_, earlier)| earlier.could_be(instance));
        chosen.push((*variable, instance));
        is_consistent
    }

    /// Whether the two are one type, for some contents of their variables.
    fn could_be(&self, other: &Self) -> bool {
        matches!(self, Self::Variable(_)) || self.matches_with(other, Self::could_be)
    }

    /// Compares the outermost level, and leaves the arguments to `parts`.
    fn matches_with<'d>(
        &self,
        instance: &'d Self,
        mut parts: impl FnMut(&Self, &'d Self) -> bool,
    ) -> bool {
        match (self, instance) {
            // Only the value can tell what a variable holds.
            (_, Self::Variable(_)) => true,
            (
                Self::Applied { head, fixed, arguments },
                Self::Applied { head: its_head, fixed: its_fixed, arguments: its_arguments },
            ) => {
                (head, fixed) == (its_head, its_fixed)
                    && zip(arguments, its_arguments).all(|(part, its_part)| parts(part, its_part))
            }
            _ => self == instance,
        }
    }

    /// Whether a value of this type could be built by `head`.
    pub(crate) fn could_have(&self, head: &Head) -> bool {
        match self {
            Self::Variable(_) => true,
            Self::Leaf(_) => head.is_sealed(),
            Self::Applied { head: own, .. } => *own == head,
        }
    }

    /// This type as a specification, with a β for each distinct variable.
    pub(crate) fn term(&self, unknowns: &mut Vec<(TypeId, Term)>, check: &mut Check<'_>) -> Term {
        match self {
            Self::Leaf(_) => Term::Id,
            Self::Variable(variable) => {
                let earlier = unknowns.iter().find(|(other, _)| other == variable);
                let term = earlier.map_or_else(|| check.unknown(), |&(_, term)| term);
                unknowns.push((*variable, term));
                term
            }
            Self::Applied { head, arguments, .. } => {
                let terms = arguments.iter().map(|part| part.term(unknowns, check));
                let terms: Vec<Term> = terms.collect();
                check.terms.apply(head, &terms)
            }
        }
    }
}
