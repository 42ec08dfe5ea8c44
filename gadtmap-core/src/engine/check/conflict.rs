//! Why a check fails, in the engine's own terms.

use super::{Check, Findings, Purpose};
use crate::reflect::{LazyType, OPAQUE, TypeHead};
use crate::solve::{Clash, Term};

/// A constraint that cannot be met. Functions are numbered from the left of the arrow, from 0.
#[derive(Clone, Copy)]
pub(crate) enum Conflict {
    /// A function stands where only the identity can.
    NeedsId { function: u32 },
    /// A function stands where an arrow over `head`, with `arity` parts, must.
    NeedsParts { function: u32, head: &'static TypeHead, arity: usize },
    /// Two functions must be equal, and nothing shows that they are. `None` is the arrow's `Id`.
    NeedsSame { first: u32, second: Option<u32> },
    /// A closure would have to outlive the map.
    #[cfg_attr(not(target_has_atomic = "ptr"), allow(dead_code, reason = "there is no `Func`"))]
    NeedsFunc { function: u32 },
    /// The arrow would have to go into a type that is held whole.
    Sealed { name: &'static str },
    /// A function would get data from a variable, and its types are not known to be `Data`.
    NotData { function: u32 },
    /// The value has one type where its indices promise another. Both have their full paths.
    WrongType { expected: &'static str, found: &'static str },
    /// The same between two applications that are types.
    TypesDiffer { expected: u32, found: u32 },
    /// The value's indices describe a type that contains itself.
    Cyclic,
}

impl Check<'_> {
    #[cold]
    pub(super) fn conflict(&mut self, clash: Clash) -> Conflict {
        match clash {
            Clash::Functions(first, second) => Conflict::NeedsSame { first, second: Some(second) },
            Clash::FunctionAndId(function) => Conflict::NeedsId { function },
            Clash::FunctionAndParts(function, application) => {
                let head = self.terms().head(application);
                let arity = self.terms().arguments(application).len();
                let is_sealed = self.terms().ty(application).is_sealed();
                // The arrow is at fault, unless the function's argument is not even of that type.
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
                // Under one path, it may be a fixed argument that differs.
                let has_one_path = terms.path(found) == terms.path(expected);
                let name = |it| if has_one_path { terms.ty(it).name } else { terms.path(it) };
                Conflict::WrongType { expected: name(expected), found: name(found) }
            }
        }
    }

    /// Refuses a function at a closed index. If it cannot even take that type, the value is at
    /// fault.
    #[cold]
    pub(crate) fn refuse_at_closed(&mut self, function: u32, index: LazyType) {
        let callee = self.callees.get(function);
        let mut scratch = Findings::new(Purpose::Infer);
        scratch.describe(|check| callee.describe_source(check));
        let has_variable = scratch.terms.variable_count() > 0;
        self.refuse(if has_variable || callee.source()().id == index().id {
            Conflict::NeedsId { function }
        } else {
            self.misfit(function, index().name)
        });
    }

    pub(super) fn misfit(&self, function: u32, found: &'static str) -> Conflict {
        Conflict::WrongType { expected: self.callees.get(function).source()().name, found }
    }

    /// The type constructor of a function's argument, if that is known.
    fn source_head(&self, function: u32) -> Option<&'static TypeHead> {
        let mut scratch = Findings::new(Purpose::Cast);
        let callee = self.callees.get(function);
        let source = scratch.describe(|check| callee.describe_source(check))?;
        let Term::Applied(application) = source else { return None };
        Some(scratch.terms.head(application))
    }
}
