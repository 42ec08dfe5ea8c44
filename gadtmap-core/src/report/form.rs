//! The solved form.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use core::fmt::{self, Debug, Display};

use super::notation::{Notation, Symbol, write_term};
use crate::engine::Findings;
use crate::solve::Term;

/// Repeated variables can make a form exponentially larger than its value. This many parts more
/// than the run has terms are written.
pub(super) const SPARE_PARTS: usize = 10_000;

/// The most general arrow that a value takes. It prints as the Rust that would pass.
///
/// `f1`, `f2` and so on are any arrows, numbered from the left. A number that repeats asks for the
/// same arrow again. A part made only of [`Id`](crate::Id) prints as `Id`.
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let rows = vec![(1, Some('a'))];
/// assert_eq!(rows.mappable(), "f1");
/// assert_eq!(rows.mappable_as::<Vec<(i32, Option<A>)>>().unwrap(), "(Id, lift(f1))");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form(String);

impl Form {
    /// The form of a value that no other arrow fits, or that is ill-typed.
    pub(super) fn identity() -> Self {
        Self("Id".into())
    }

    /// Reads the solution for `root` from a finished run.
    pub(crate) fn solved(root: Term, found: &mut Findings) -> Self {
        if found.conflict.is_some() {
            return Self::identity();
        }
        let terms = &mut found.terms;
        let mut is_identity = vec![false; terms.application_count()];
        terms.visit_bottom_up(|terms, application| {
            let arity = terms.arguments(application).len();
            is_identity[application as usize] = (0..arity).all(|position| {
                match terms.resolve(terms.arguments(application)[position]) {
                    Term::Applied(argument) => is_identity[argument as usize],
                    argument => argument == Term::Id,
                }
            });
        });

        let mut numbers = BTreeMap::new();
        let budget = terms.argument_count() + SPARE_PARTS;
        Self(write_term(root, Notation::Argument, budget, terms, |terms, term| {
            match terms.resolve(term) {
                Term::Applied(at) if !is_identity[at as usize] => Symbol::Applied(at),
                variable @ Term::Variable(_) => {
                    let next = numbers.len() + 1;
                    Symbol::Numbered('f', *numbers.entry(variable).or_insert(next))
                }
                _ => Symbol::Id,
            }
        }))
    }

    /// Whether only the identity fits.
    pub fn is_id(&self) -> bool {
        *self == "Id"
    }
}

impl PartialEq<str> for Form {
    fn eq(&self, text: &str) -> bool {
        self.0 == text
    }
}

impl PartialEq<&str> for Form {
    fn eq(&self, text: &&str) -> bool {
        self.0 == *text
    }
}

impl Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl Debug for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
