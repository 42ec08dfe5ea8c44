//! The terms of one run, and their arena.

use alloc::vec::Vec;
use core::any::TypeId;

use super::arena::Arena;
use crate::reflect::{LazyType, OPAQUE, TypeHead, TypeInfo};

/// A specification, the function over it, or a type.
///
/// A term never changes. What the constraints say about it is kept apart, in its link, because adm
/// decides what is essential from the specification alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    /// A closed specification, or the identity.
    Id,
    /// One of the arrow's functions.
    Function(u32),
    /// A β or γ of the paper, or its g or h.
    Variable(u32),
    /// A type constructor with its arguments, or the map over it.
    Applied(u32),
}

pub(super) struct VariableState {
    pub(super) link: Option<Term>,
    pub(super) rank: u8,
    is_hidden: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Application {
    pub(super) link: Option<Term>,
    head: &'static TypeHead,
    ty: LazyType,
    first_argument: u32,
    arity: u32,
}

/// The arguments of an application, from some position on. Past the arena they are all `Id`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arguments(u32);

impl Arguments {
    pub(crate) const ALL_ID: Self = Self(u32::MAX / 2);

    #[inline]
    pub(crate) fn rest(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The terms of one run. A small arrow fits without allocating.
pub struct Terms {
    pub(super) variables: Vec<VariableState>,
    pub(super) applications: Arena<Application, 6>,
    arguments: Arena<Term, 12>,
    /// The first so many variables are the specification's own.
    unknowns: u32,
    /// Whether any link leads to an application. Without one there is no cycle to look for.
    pub(super) may_cycle: bool,
    /// The variables linked since this was last emptied, while anyone is waiting for them.
    pub(crate) newly_linked: Option<Vec<u32>>,
}

impl Terms {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            variables: Vec::new(),
            applications: Arena::new(Application {
                link: None,
                head: &OPAQUE,
                ty: TypeInfo::of::<()>,
                first_argument: 0,
                arity: 0,
            }),
            arguments: Arena::new(Term::Id),
            unknowns: 0,
            may_cycle: false,
            newly_linked: None,
        }
    }

    /// A new β. All of them come before the first γ.
    pub(crate) fn unknown(&mut self) -> Term {
        self.unknowns += 1;
        self.fresh()
    }

    /// A new γ.
    pub(crate) fn fresh(&mut self) -> Term {
        self.variable(false)
    }

    /// A new γ that no index mentions.
    pub(crate) fn hidden(&mut self) -> Term {
        self.variable(true)
    }

    /// A variable that is solved as `term`.
    pub(super) fn variable_for(&mut self, term: Term) -> Term {
        if let Term::Variable(_) = term {
            return term;
        }
        self.variables.push(VariableState { link: Some(term), rank: 0, is_hidden: false });
        Term::Variable(index(self.variables.len() - 1))
    }

    fn variable(&mut self, is_hidden: bool) -> Term {
        let term = Term::Variable(index(self.variables.len()));
        self.variables.push(VariableState { link: None, rank: 0, is_hidden });
        term
    }

    pub(crate) fn is_hidden(&self, term: Term) -> bool {
        matches!(term, Term::Variable(at) if self.variables[at as usize].is_hidden)
    }

    /// If `term` is hidden, so are the variables from `first_part` on, which are its parts.
    #[inline]
    pub(crate) fn hide_parts_of(&mut self, term: Term, first_part: usize) {
        if self.is_hidden(term) {
            self.variables[first_part..].iter_mut().for_each(|part| part.is_hidden = true);
        }
    }

    /// `head` applied to `arguments`. `ty` is the Rust type that this was made for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply(
        &mut self,
        head: &'static TypeHead,
        ty: LazyType,
        arguments: &[Term],
    ) -> Term {
        let (first_argument, arity) =
            (index(self.arguments.add(arguments)), arguments.len() as u32);
        let application = Application { link: None, head, ty, first_argument, arity };
        Term::Applied(index(self.applications.add(&[application])))
    }

    /// The arguments of `term`, if it is `Id` or an application of `head`.
    #[inline]
    pub(crate) fn arguments_of(&self, head: &TypeHead, term: Term) -> Option<Arguments> {
        if let Term::Applied(application) = term {
            let application = &self.applications[application as usize];
            return (application.head == head).then_some(Arguments(application.first_argument));
        }
        (term == Term::Id).then_some(Arguments::ALL_ID)
    }

    #[inline]
    pub(crate) fn first(&self, arguments: Arguments) -> Term {
        self.arguments.get_or(arguments.0 as usize, Term::Id)
    }

    pub(crate) fn head(&self, application: u32) -> &'static TypeHead {
        self.applications[application as usize].head
    }

    pub(crate) fn lazy_type(&self, application: u32) -> LazyType {
        self.applications[application as usize].ty
    }

    pub(crate) fn ty(&self, application: u32) -> TypeInfo {
        self.lazy_type(application)()
    }

    /// The full path of its type constructor.
    pub(crate) fn path(&self, application: u32) -> &'static str {
        self.ty(application).path(self.head(application))
    }

    /// Whether it is the type `id`, with no structure.
    pub(crate) fn is_opaque(&self, application: u32, id: TypeId) -> bool {
        *self.head(application) == OPAQUE && self.ty(application).id == id
    }

    pub(crate) fn arguments(&self, application: u32) -> &[Term] {
        let application = &self.applications[application as usize];
        self.arguments.slice(application.first_argument as usize, application.arity as usize)
    }

    #[inline]
    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub(crate) fn unknowns(&self) -> u32 {
        self.unknowns
    }

    pub(crate) fn argument_count(&self) -> usize {
        self.arguments.len()
    }

    pub(crate) fn application_count(&self) -> usize {
        self.applications.len()
    }
}

/// Narrows a position in one of the run's tables.
#[inline]
pub(crate) fn index(position: usize) -> u32 {
    assert!(position < Arguments::ALL_ID.0 as usize, "a run holds fewer than 2^31 terms and steps");
    position as u32
}
