//! A term as the handler of a variable carries it.

use crate::solve::Term;

/// A [`Term`], which a debug build keeps in one number and not in two.
///
/// Such a build copies handlers number by number, and that is a large part of its code. With the
/// optimiser, packing would only add work.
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
            Term::Variable(position) => (2, position),
            Term::Applied(position) => (3, position),
        };
        Self((position as u64) << 32 | kind)
    }

    pub(crate) fn get(self) -> Term {
        let (kind, position) = (self.0 as u32, (self.0 >> 32) as u32);
        match kind {
            0 => Term::Id,
            1 => Term::Function(position),
            2 => Term::Variable(position),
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
