//! First-order unification by union-find.
//!
//! To make two terms equal, one is given a link to the other. Following the links from a term leads
//! to its solution so far. A work list takes the place of recursion, since terms can be very deep.

use core::cmp::Ordering;
use core::iter::zip;

use smallvec::SmallVec;

use super::{Term, Terms};
use crate::reflect::OPAQUE;

/// The pairs of terms that have yet to be made equal.
type Pending = SmallVec<[(Term, Term); 8]>;

/// Why two terms cannot be made equal. Each number is that of a [`Term::Function`] or a
/// [`Term::Applied`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clash {
    /// Two functions met, and are not known to be the same. The lower number comes first.
    Functions(u32, u32),
    /// A function met `Id`.
    FunctionAndId(u32),
    /// A function, the first number, met an application, the second. A function cannot be split
    /// into parts.
    FunctionAndParts(u32, u32),
    /// Two applications of different types met, such as a `Vec` and a pair.
    Applications(u32, u32),
}

impl Terms {
    /// The solution of `term` so far, found by following its links. Only the outermost level is
    /// resolved: the arguments of the result may have links of their own.
    pub(crate) fn resolved(&self, mut term: Term) -> Term {
        loop {
            let link = match term {
                Term::Unknown(at) => self.unknowns[at as usize].link,
                Term::Applied(at) => self.applications[at as usize].link,
                Term::Id | Term::Function(_) => None,
            };
            let Some(next) = link else { return term };
            term = next;
        }
    }

    /// Like [`resolved`](Self::resolved), but with path compression: each link on the way is
    /// pointed straight at the result. That keeps the time linear on a long chain of hidden
    /// variables.
    pub(crate) fn resolve(&mut self, term: Term) -> Term {
        let (root, mut current) = (self.resolved(term), term);
        while let Some(Some(next)) = self.link(current) {
            current = core::mem::replace(next, root);
        }
        root
    }

    fn link(&mut self, term: Term) -> Option<&mut Option<Term>> {
        match term {
            Term::Unknown(at) => Some(&mut self.unknowns[at as usize].link),
            Term::Applied(at) => Some(&mut self.applications[at as usize].link),
            Term::Id | Term::Function(_) => None,
        }
    }

    /// Makes two terms equal, or returns the first clash. `is_same_function` says whether two
    /// functions of the arrow are known to be the same.
    ///
    /// It terminates even on cyclic terms, because it links two applications before it compares
    /// their arguments.
    pub(crate) fn unify(
        &mut self,
        left: Term,
        right: Term,
        is_same_function: &dyn Fn(u32, u32) -> bool,
    ) -> Result<(), Clash> {
        let mut pending = Pending::new();
        pending.push((left, right));
        while let Some((left, right)) = pending.pop() {
            match (self.resolve(left), self.resolve(right)) {
                (left, right) if left == right => {}
                (Term::Unknown(left), Term::Unknown(right)) => self.join_unknowns(left, right),
                (Term::Unknown(unknown), term) | (term, Term::Unknown(unknown)) => {
                    self.assign(unknown, term);
                }
                (Term::Applied(left), Term::Applied(right)) => {
                    self.join_applications(left, right, &mut pending)?;
                }
                (Term::Function(first), Term::Function(second)) => {
                    if !is_same_function(first, second) {
                        return Err(Clash::Functions(first.min(second), first.max(second)));
                    }
                }
                (Term::Function(function), Term::Applied(application))
                | (Term::Applied(application), Term::Function(function)) => {
                    return Err(Clash::FunctionAndParts(function, application));
                }
                (Term::Function(function), _) | (_, Term::Function(function)) => {
                    return Err(Clash::FunctionAndId(function));
                }
                // The other term is `Id`. An application is the identity if all its arguments are.
                (Term::Applied(application), _) | (_, Term::Applied(application)) => {
                    self.applications[application as usize].link = Some(Term::Id);
                    let arguments = self.arguments(application).iter().rev();
                    pending.extend(arguments.map(|&argument| (argument, Term::Id)));
                }
                (Term::Id, Term::Id) => {}
            }
        }
        Ok(())
    }

    /// Links two unsolved unknowns, using union by rank.
    fn join_unknowns(&mut self, left: u32, right: u32) {
        let rank = |unknown: u32| self.unknowns[unknown as usize].rank;
        match rank(left).cmp(&rank(right)) {
            Ordering::Less => self.assign(left, Term::Unknown(right)),
            Ordering::Greater => self.assign(right, Term::Unknown(left)),
            Ordering::Equal => {
                self.unknowns[right as usize].rank += 1;
                self.assign(left, Term::Unknown(right));
            }
        }
    }

    /// Solves the unknown `unknown` as `term`.
    fn assign(&mut self, unknown: u32, term: Term) {
        self.unknowns[unknown as usize].link = Some(term);
        self.may_cycle |= matches!(term, Term::Applied(_));
        if let Some(newly_linked) = &mut self.newly_linked {
            newly_linked.push(unknown);
        }
    }

    /// Links two applications, and adds the pairs of their arguments to `pending`. They must have
    /// the same head and the same fixed arguments, or the same Rust type if either is opaque.
    fn join_applications(
        &mut self,
        left: u32,
        right: u32,
        pending: &mut Pending,
    ) -> Result<(), Clash> {
        let (heads, types) =
            ([left, right].map(|it| self.head(it)), [left, right].map(|it| self.ty(it)));
        let is_equal = if heads.contains(&&OPAQUE) {
            types[0].id == types[1].id
        } else {
            heads[0] == heads[1] && types[0].has_same_fixed(&types[1])
        };
        if !is_equal {
            return Err(Clash::Applications(left, right));
        }
        self.applications[left as usize].link = Some(Term::Applied(right));
        self.may_cycle = true;
        let pairs = zip(self.arguments(left), self.arguments(right)).rev();
        pending.extend(pairs.map(|(&left, &right)| (left, right)));
        Ok(())
    }
}
