//! Visits and copies solved terms.
//!
//! A solved term may be very deep, and may share its parts. So nothing here recurses, and each
//! shared part is visited only once.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::{Term, TermMap, Terms, narrow};

impl Terms {
    /// The occurs check: whether the constraints make some term contain itself, as `a = Vec<a>`
    /// does.
    ///
    /// It is made once, at the end of the check. Making it each time an unknown is solved would
    /// take quadratic time.
    #[inline]
    pub(crate) fn is_cyclic(&mut self) -> bool {
        self.may_cycle && !self.visit_bottom_up(|_, _| {})
    }

    /// Calls `visit` on each solved application, after the applications in its arguments. If it
    /// finds a cycle there is no such order, so it stops and returns false.
    pub(crate) fn visit_bottom_up(&mut self, mut visit: impl FnMut(&mut Self, u32)) -> bool {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            New,
            Entered,
            Done,
        }

        let mut states = vec![State::New; self.applications.len()];
        let mut path = vec![];
        for start in 0..narrow(self.applications.len()) {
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

    /// Copies the current solution of `root`, with a new unknown in place of each unsolved one. For
    /// example, the copy of `(a, Vec<a>)` is `(b, Vec<b>)`. Each wildcard becomes a new unknown
    /// too, and a cycle is cut at one.
    ///
    /// Each argument in the copy is an unknown that links to the real argument, just as in a type
    /// that constraints have built. So recursive code that stops at unknowns never meets a deep
    /// term.
    ///
    /// A *ground* part, which has no unknown in it, is not copied but shared. Otherwise copies of
    /// copies would double in size. `ground` collects those parts, so that a later copy does not go
    /// into them again.
    pub(crate) fn copy(&mut self, root: Term, ground: &mut BTreeSet<Term>) -> Term {
        let mut copies = TermMap::default();
        let parts = self.new_parts(root, ground);
        parts.iter().for_each(|part| _ = ground.remove(part));
        for part in parts {
            let copy = match part {
                Term::Function(_) => part,
                Term::Id | Term::Unknown(_) => self.fresh(),
                Term::Applied(application) => {
                    let mut arguments = Vec::from(self.arguments(application));
                    for argument in &mut arguments {
                        // Each wildcard gets its own unknown, since two wildcards need not be the
                        // same type.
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
                        arguments.iter_mut().for_each(|it| *it = self.unknown_for(*it));
                        self.application(
                            self.head(application),
                            self.lazy_type(application),
                            &arguments,
                        )
                    }
                }
            };
            copies.push(part, copy);
        }
        copies.values().last().copied().unwrap_or(root)
    }

    /// Lists the parts of the solution of `root` that are not in `seen`, and adds them to `seen`.
    ///
    /// The whole solution counts as a part, and each part comes after its own parts. So
    /// `(f0, Vec<a>)` gives `f0`, `a`, `Vec<a>` and then the pair.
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
