//! The reasons why a check can fail. The module `report` turns them into public errors.

use super::{Check, Findings, Purpose};
use crate::reflect::{LazyType, OPAQUE, TypeHead};
use crate::solve::{Clash, Term};

/// A constraint that cannot be met. Functions are numbered from the left of the arrow, starting at
/// 0.
#[derive(Clone, Copy)]
pub(crate) enum Conflict {
    /// The arrow has a function where the value allows only `Id`, as at the index `i64`.
    NeedsId { function: u32 },
    /// The arrow has a single function where the value needs an arrow over `head` with `arity`
    /// parts. For example, the index `(A, B)` needs a pair of arrows.
    NeedsParts { function: u32, head: &'static TypeHead, arity: usize },
    /// Two functions must be the same, as at the index `(A, A)`, and they are not known to be.
    /// `second` is `None` if the other one is an `Id` in the arrow.
    NeedsSame { first: u32, second: Option<u32> },
    /// The function would have to map the results of a `Func`, and so outlive the map, but it is
    /// not a `Func` itself.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    NeedsFunc { function: u32 },
    /// The arrow would have to go into the sealed type that has this name.
    Sealed { name: &'static str },
    /// The function would get its argument from a variable, but its types are not known to be
    /// `Data`.
    NotData { function: u32 },
    /// The value is ill-typed: it has data of one type where its indices promise another. Both
    /// names have their full paths.
    WrongType { expected: &'static str, found: &'static str },
    /// Like `WrongType`, in a check whose terms are types. The numbers are those of the two
    /// applications.
    TypesDiffer { expected: u32, found: u32 },
    /// The value's indices describe a type that contains itself.
    Cyclic,
}

impl Check<'_> {
    /// Turns a clash from the unifier into a conflict, and decides whether the arrow or the value
    /// is at fault.
    #[cold]
    pub(super) fn conflict_of(&mut self, clash: Clash) -> Conflict {
        match clash {
            Clash::Functions(first, second) => Conflict::NeedsSame { first, second: Some(second) },
            Clash::FunctionAndId(function) => Conflict::NeedsId { function },
            Clash::FunctionAndParts(function, application) => {
                let head = self.terms().head(application);
                let arity = self.terms().arguments(application).len();
                let is_sealed = self.terms().ty(application).is_sealed();
                // Normally the arrow is at fault, for not having parts. But if the function's
                // argument does not even have this head, then the value is ill-typed.
                match self.source_head(function) {
                    Some(own) if own != head && !(is_sealed && *own == OPAQUE) => {
                        self.misfit(function, self.found.terms.path(application))
                    }
                    _ => Conflict::NeedsParts { function, head, arity },
                }
            }
            Clash::Applications(found, expected) if self.infers_types() => {
                Conflict::TypesDiffer { expected, found }
            }
            Clash::Applications(found, expected) => {
                let terms = &*self.terms();
                // If the paths are the same, a fixed argument may be what differs, so the message
                // needs the whole names.
                let has_one_path = terms.path(found) == terms.path(expected);
                let name = |it| if has_one_path { terms.ty(it).name } else { terms.path(it) };
                Conflict::WrongType { expected: name(expected), found: name(found) }
            }
        }
    }

    /// Refuses a function that meets the closed index `index`, which takes only `Id`. If the
    /// function could not even take that type as its argument, the value is reported as ill-typed
    /// instead.
    #[cold]
    pub(crate) fn refuse_at_closed(&mut self, function: u32, index: LazyType) {
        let callee = self.callees.get(function);
        let mut scratch = Findings::new(Purpose::Infer);
        scratch.describe(|check| callee.describe_source(check));
        let has_variable = scratch.terms.unknown_count() > 0;
        self.refuse(if has_variable || callee.source()().id == index().id {
            Conflict::NeedsId { function }
        } else {
            self.misfit(function, index().name)
        });
    }

    /// The conflict for data of the type named `found`, which `function` cannot take.
    pub(super) fn misfit(&self, function: u32, found: &'static str) -> Conflict {
        Conflict::WrongType { expected: self.callees.get(function).source()().name, found }
    }

    /// The head of the type of a function's argument, if that is known.
    fn source_head(&self, function: u32) -> Option<&'static TypeHead> {
        let mut scratch = Findings::new(Purpose::Cast);
        let callee = self.callees.get(function);
        let source = scratch.describe(|check| callee.describe_source(check))?;
        let Term::Applied(application) = source else { return None };
        Some(scratch.terms.head(application))
    }
}
