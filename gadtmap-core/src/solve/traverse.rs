//! Visits solved terms, each shared part once and with no recursion.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::{Term, TermMap, Terms, index};

impl Terms {
    /// The occurs check, made once for the whole run: at each assignment it would be quadratic.
    #[inline]
    pub(crate) fn is_cyclic(&mut self) -> bool {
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

    /// The solution for `root` as it stands, with new variables. A cycle is cut at one of those,
    /// and each wildcard becomes one.
    ///
    /// Each part stands behind a variable, as in a type that constraints have built. So code that
    /// stops at variables never meets a deep term.
    ///
    /// A part with no variable is its own copy, or else copies of copies would double. `ground`
    /// collects those, so that a later copy does not go into them again.
    pub(crate) fn copy(&mut self, root: Term, ground: &mut BTreeSet<Term>) -> Term {
        let mut copies = TermMap::default();
        let parts = self.new_parts(root, ground);
        parts.iter().for_each(|part| _ = ground.remove(part));
        for part in parts {
            let copy = match part {
                Term::Function(_) => part,
                Term::Id | Term::Variable(_) => self.fresh(),
                Term::Applied(application) => {
                    let mut arguments = Vec::from(self.arguments(application));
                    for argument in &mut arguments {
                        // Two wildcards need not be one type.
                        let part = Some(self.resolved(*argument)).filter(|&it| it != Term::Id);
                        let copied = part.and_then(|it| copies.get(it)).copied();
                        let copied = copied.or(part.filter(|it| ground.contains(it)));
                        *argument = copied.unwrap_or_else(|| self.fresh());
                    }
                    let originals = self.arguments(application).iter().map(|&it| self.resolved(it));
                    if originals.eq(arguments.iter().copied()) {
                        ground.insert(part);
                        part
                    } else {
                        arguments.iter_mut().for_each(|it| *it = self.variable_for(*it));
                        self.apply(self.head(application), self.lazy_type(application), &arguments)
                    }
                }
            };
            copies.push(part, copy);
        }
        copies.values().last().copied().unwrap_or(root)
    }

    /// The parts of the solution for `root` that are not in `seen` yet, each after its own parts.
    pub(crate) fn new_parts(&self, root: Term, seen: &mut BTreeSet<Term>) -> Vec<Term> {
        let mut parts = Vec::new();
        let mut pending = vec![(root, false)];
        while let Some((term, is_finished)) = pending.pop() {
            let term = self.resolved(term);
            if is_finished {
                parts.push(term);
            } else if seen.insert(term) {
                pending.push((term, true));
                if let Term::Applied(application) = term {
                    let arguments = self.arguments(application).iter().rev();
                    pending.extend(arguments.map(|&argument| (argument, false)));
                }
            }
        }
        parts
    }
}
