//! The terms that stand for both specifications and functions, and their arena.

use alloc::vec::Vec;

use smallvec::SmallVec;

use crate::shape::{Head, MAX_PARAMS, Params, Shape};

/// A specification, or the function over it.
///
/// A term never changes. What the constraints say about it is kept apart, in its link, because adm
/// decides what is essential from the specification alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    /// A closed type, or the identity.
    Id,
    /// One of the arrow's functions.
    Function(u32),
    /// A β or γ of the paper, or its g or h.
    Variable(u32),
    /// A type constructor with its arguments, or the map over it.
    Applied(u32),
}

pub(super) struct Variable {
    pub(super) link: Option<Term>,
    pub(super) rank: u8,
}

pub(super) struct Application {
    pub(super) link: Option<Term>,
    head: &'static Head,
    first_argument: u32,
    arity: u32,
}

/// The arguments of an application, and then `Id`s. Unused ones cost nothing once this is inlined.
type Arguments = [Term; MAX_PARAMS];

/// The terms of one run. A small arrow fits without allocating.
pub(crate) struct Terms {
    pub(super) variables: Vec<Variable>,
    pub(super) applications: SmallVec<[Application; 8]>,
    arguments: SmallVec<[Term; 16]>,
    /// The first so many variables are the specification's own.
    unknowns: u32,
    /// Whether any link leads to an application. Without one there is no cycle to look for.
    pub(super) may_cycle: bool,
    /// The variables linked since this was last emptied, while anyone is waiting for them.
    pub(super) newly_linked: Option<Vec<u32>>,
}

impl Terms {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            variables: Vec::new(),
            applications: SmallVec::new(),
            arguments: SmallVec::new(),
            unknowns: 0,
            may_cycle: false,
            newly_linked: None,
        }
    }

    /// A new β. All of them come before the first γ.
    pub(super) fn unknown(&mut self) -> Term {
        self.unknowns += 1;
        self.fresh()
    }

    /// A new γ.
    pub(super) fn fresh(&mut self) -> Term {
        let term = Term::Variable(index(self.variables.len()));
        self.variables.push(Variable { link: None, rank: 0 });
        term
    }

    /// `head` applied to `arguments`, which is `Id` if they all are.
    #[inline(always)]
    pub(crate) fn apply(&mut self, head: &'static Head, arguments: &[Term]) -> Term {
        if arguments.iter().all(|&argument| argument == Term::Id) {
            return Term::Id;
        }
        let term = Term::Applied(index(self.applications.len()));
        self.applications.push(Application {
            link: None,
            head,
            first_argument: index(self.arguments.len()),
            arity: index(arguments.len()),
        });
        for &argument in arguments {
            self.arguments.push(argument);
        }
        term
    }

    /// The arguments of `term`, if it is `Id` or an application of the type constructor of `X`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open<X: Shape>(&self, term: Term) -> Option<Arguments> {
        let mut arguments = [Term::Id; MAX_PARAMS];
        if let Term::Applied(application) = term {
            let application = &self.applications[application as usize];
            let (first, arity) = (application.first_argument as usize, X::Params::LEN);
            (application.head == X::head()).then_some(())?;
            arguments[..arity].copy_from_slice(&self.arguments[first..first + arity]);
            return Some(arguments);
        }
        (term == Term::Id).then_some(arguments)
    }

    pub(crate) fn head(&self, application: u32) -> &'static Head {
        self.applications[application as usize].head
    }

    pub(crate) fn arguments(&self, application: u32) -> &[Term] {
        let application = &self.applications[application as usize];
        &self.arguments[application.first_argument as usize..][..application.arity as usize]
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
pub(super) fn index(position: usize) -> u32 {
    u32::try_from(position).expect("a check holds fewer than 2^32 terms and steps")
}
