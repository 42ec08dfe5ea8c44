//! `Form`, the text of the most general arrow that fits a value. The paper calls it the solved
//! form.

use alloc::string::String;
use alloc::vec;
use core::fmt::{self, Debug, Display};

use super::notation::{Notation, Symbol, write_term};
use crate::engine::Findings;
use crate::solve::{Term, TermMap};

/// How many parts of a form or an inferred type are written, beyond the number of arguments in the
/// check's terms. The rest is written as `…`.
///
/// The limit is needed because a repeated variable can make the text exponentially larger than the
/// value: each nested index `(A, A)` doubles it.
pub(super) const SPARE_PARTS: usize = 10_000;

/// The most general arrow that fits a value. It prints as the Rust expression that you would pass
/// to [`try_map`](crate::GadtMap::try_map).
///
/// ```
/// use gadtmap::{GadtMap, vars::A};
///
/// let rows = vec![(1, Some('a'))];
/// assert_eq!(rows.mappable(), "f1");
/// assert_eq!(rows.mappable_as::<Vec<(i32, Option<A>)>>().unwrap(), "(Id, lift(f1))");
/// ```
///
/// `f1`, `f2` and so on stand for any [arrows](manual/glossary/index.html#arrow), and are numbered
/// from the left. If a number occurs twice, both places need the same arrow. A part made only of
/// [`Id`](crate::Id), such as `(Id, Id)`, prints as `Id`.
///
/// A `Form` can be compared with a string, as above.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form(String);

impl Form {
    /// The form `Id`. It is the answer for a value that no other arrow fits, and for an ill-typed
    /// value.
    pub(super) fn identity() -> Self {
        Self("Id".into())
    }

    /// Reads the form from a finished check. `root` is the term of the whole value's arrow.
    pub(crate) fn solved(root: Term, found: &mut Findings) -> Self {
        if found.conflict.is_some() {
            return Self::identity();
        }
        let terms = &mut found.terms;
        // Find the applications that are made only of `Id`, since each of them prints as one `Id`.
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

        let mut unknowns = TermMap::<()>::default();
        let budget = terms.argument_count() + SPARE_PARTS;
        Self(write_term(root, Notation::Argument, budget, terms, |terms, term| {
            match terms.resolve(term) {
                Term::Applied(at) if !is_identity[at as usize] => Symbol::Applied(at),
                unknown @ Term::Unknown(_) => {
                    Symbol::Numbered('f', unknowns.position_or_add(unknown) + 1)
                }
                _ => Symbol::Id,
            }
        }))
    }

    /// Whether [`Id`](crate::Id) is the only arrow that fits.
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
