//! First-order unification by union-find, with no recursion.

use alloc::vec;
use core::cmp::Ordering;
use core::iter::zip;

use smallvec::SmallVec;

use super::terms::index;
use super::{Conflict, Term, Terms};
use crate::arrow::Functions;

type Pending = SmallVec<[(Term, Term); 8]>;

impl Terms {
    /// What the constraints so far make of `term`, at its outermost level.
    pub(crate) fn resolve(&mut self, term: Term) -> Term {
        let mut root = term;
        while let Some(&mut Some(next)) = self.link(root) {
            root = next;
        }
        // Short links keep chains of hidden variables from making the run quadratic.
        let mut current = term;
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
    pub(super) fn unify(
        &mut self,
        left: Term,
        right: Term,
        functions: &Functions<'_>,
    ) -> Result<(), Conflict> {
        let mut pending = Pending::new();
        pending.push((left, right));
        while let Some((left, right)) = pending.pop() {
            match (self.resolve(left), self.resolve(right)) {
                (Term::Id, Term::Id) => {}
                (Term::Variable(left), Term::Variable(right)) => self.join_variables(left, right),
                (Term::Variable(variable), term) | (term, Term::Variable(variable)) => {
                    self.assign(variable, term);
                }
                (Term::Applied(left), Term::Applied(right)) => {
                    self.join_applications(left, right, &mut pending)?;
                }
                (Term::Applied(application), Term::Id) | (Term::Id, Term::Applied(application)) => {
                    self.applications[application as usize].link = Some(Term::Id);
                    let arguments = self.arguments(application).iter().rev();
                    pending.extend(arguments.map(|&argument| (argument, Term::Id)));
                }
                (Term::Function(first), Term::Function(second)) => {
                    let identity = |function: u32| functions[function as usize].function.identity();
                    if identity(first) != identity(second) {
                        return Err(Conflict::NeedsSame {
                            first: first.min(second),
                            second: first.max(second),
                        });
                    }
                }
                (Term::Function(function), Term::Id) | (Term::Id, Term::Function(function)) => {
                    return Err(Conflict::NeedsId { function });
                }
                (Term::Function(function), Term::Applied(application))
                | (Term::Applied(application), Term::Function(function)) => {
                    return Err(self.cannot_split(function, application, functions));
                }
            }
        }
        Ok(())
    }

    /// The arrow is at fault, unless the function's argument is not even of the type in question.
    fn cannot_split(&self, function: u32, application: u32, functions: &Functions<'_>) -> Conflict {
        let (callee, head) = (functions[function as usize].function, self.head(application));
        if callee.could_split(head) {
            Conflict::NeedsParts { function, head, arity: self.arguments(application).len() }
        } else {
            Conflict::WrongType { expected: callee.source_name(), found: head.name() }
        }
    }

    fn join_variables(&mut self, left: u32, right: u32) {
        if left == right {
            return;
        }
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
    ) -> Result<(), Conflict> {
        if left == right {
            return Ok(());
        }
        if self.head(left) != self.head(right) {
            return Err(Conflict::WrongType {
                expected: self.head(right).name(),
                found: self.head(left).name(),
            });
        }
        self.applications[left as usize].link = Some(Term::Applied(right));
        self.may_cycle = true;
        let pairs = zip(self.arguments(left), self.arguments(right)).rev();
        pending.extend(pairs.map(|(&left, &right)| (left, right)));
        Ok(())
    }

    /// The occurs check, made once for the whole run: at each assignment it would be quadratic.
    #[inline]
    pub(super) fn is_cyclic(&mut self) -> bool {
        self.may_cycle && !self.visit_bottom_up(|_, _| {})
    }

    /// Visits each solved application after those in its arguments. Returns whether that order
    /// exists, which it does unless there is a cycle.
    pub(crate) fn visit_bottom_up(&mut self, mut visit: impl FnMut(&mut Self, u32)) -> bool {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            New,
            Entered,
            Done,
        }

        let mut states = vec![State::New; self.applications.len()];
        let mut path = vec![];
        for start in 0..index(self.applications.len()) {
            let mut next = Some(Term::Applied(start));
            loop {
                if let Some(Term::Applied(found)) = next.map(|term| self.resolve(term)) {
                    match states[found as usize] {
                        State::Entered => return false,
                        State::Done => {}
                        State::New => {
                            states[found as usize] = State::Entered;
                            path.push((found, 0));
                        }
                    }
                }
                let Some((application, position)) = path.last_mut() else {
                    break;
                };
                next = self.arguments(*application).get(*position).copied();
                *position += 1;
                if next.is_none() {
                    states[*application as usize] = State::Done;
                    visit(self, *application);
                    path.pop();
                }
            }
        }
        true
    }
}
