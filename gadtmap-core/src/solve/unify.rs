//! First-order unification by union-find, with no recursion.

use core::cmp::Ordering;
use core::iter::zip;

use smallvec::SmallVec;

use super::{Term, Terms};
use crate::reflect::OPAQUE;

type Pending = SmallVec<[(Term, Term); 8]>;

/// Two parts of a constraint that cannot be equal, by their positions in the arrow or the arena.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clash {
    Functions(u32, u32),
    FunctionAndId(u32),
    FunctionAndParts(u32, u32),
    Applications(u32, u32),
}

impl Terms {
    /// What the constraints so far make of `term`, at its outermost level.
    pub(crate) fn resolved(&self, mut term: Term) -> Term {
        loop {
            let link = match term {
                Term::Variable(at) => self.variables[at as usize].link,
                Term::Applied(at) => self.applications[at as usize].link,
                Term::Id | Term::Function(_) => None,
            };
            let Some(next) = link else { return term };
            term = next;
        }
    }

    /// The same, and shortens the links, so that chains of hidden variables stay linear.
    pub(crate) fn resolve(&mut self, term: Term) -> Term {
        let (root, mut current) = (self.resolved(term), term);
        while let Some(Some(next)) = self.link(current) {
            current = core::mem::replace(next, root);
        }
        root
    }

    fn link(&mut self, term: Term) -> Option<&mut Option<Term>> {
        match term {
            Term::Variable(at) => Some(&mut self.variables[at as usize].link),
            Term::Applied(at) => Some(&mut self.applications[at as usize].link),
            Term::Id | Term::Function(_) => None,
        }
    }

    /// Makes two terms equal. It ends on cyclic terms too, because it links two applications
    /// before it compares their arguments.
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
                (Term::Variable(left), Term::Variable(right)) => self.join_variables(left, right),
                (Term::Variable(variable), term) | (term, Term::Variable(variable)) => {
                    self.assign(variable, term);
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

    fn join_variables(&mut self, left: u32, right: u32) {
        let rank = |variable: u32| self.variables[variable as usize].rank;
        match rank(left).cmp(&rank(right)) {
            Ordering::Less => self.assign(left, Term::Variable(right)),
            Ordering::Greater => self.assign(right, Term::Variable(left)),
            Ordering::Equal => {
                self.variables[right as usize].rank += 1;
                self.assign(left, Term::Variable(right));
            }
        }
    }

    fn assign(&mut self, variable: u32, term: Term) {
        self.variables[variable as usize].link = Some(term);
        self.may_cycle |= matches!(term, Term::Applied(_));
        if let Some(newly_linked) = &mut self.newly_linked {
            newly_linked.push(variable);
        }
    }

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
