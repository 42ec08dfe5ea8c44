//! The form in which a handler stores a term.

use crate::solve::Term;

/// A [`Term`] inside a handler. A debug build packs its discriminant and its number into one `u64`.
///
/// A debug build copies a handler one scalar at a time, and those copies are a large part of its
/// code. So one scalar in place of two makes the code smaller. An optimised build stores the `Term`
/// as it is, since there packing would only add work.
#[derive(Clone, Copy)]
pub(crate) struct PackedTerm(#[cfg(debug_assertions)] u64, #[cfg(not(debug_assertions))] Term);

impl PackedTerm {
    pub(crate) const ID: Self = Self::new(Term::Id);
}

#[cfg(debug_assertions)]
impl PackedTerm {
    pub(crate) const fn new(term: Term) -> Self {
        let (kind, position) = match term {
            Term::Id => (0, 0),
            Term::Function(position) => (1, position),
            Term::Unknown(position) => (2, position),
            Term::Applied(position) => (3, position),
        };
        Self((position as u64) << 32 | kind)
    }

    pub(crate) fn get(self) -> Term {
        let (kind, position) = (self.0 as u32, (self.0 >> 32) as u32);
        match kind {
            0 => Term::Id,
            1 => Term::Function(position),
            2 => Term::Unknown(position),
            _ => Term::Applied(position),
        }
    }
}

#[cfg(not(debug_assertions))]
impl PackedTerm {
    #[inline]
    pub(crate) const fn new(term: Term) -> Self {
        Self(term)
    }

    #[inline]
    pub(crate) fn get(self) -> Term {
        self.0
    }
}
