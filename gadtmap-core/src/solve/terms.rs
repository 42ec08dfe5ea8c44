//! Terms, and the table that holds all the terms of one check.

use alloc::vec::Vec;
use core::any::TypeId;

use super::arena::Arena;
use crate::reflect::{LazyType, OPAQUE, TypeHead, TypeInfo};

/// An arrow or a type, as the unifier sees it. It is a small handle, whose details are in `Terms`.
///
/// For example, the arrow `(str::len, Id)` is an `Applied` whose head is that of a pair, and whose
/// arguments are `Function(0)` and `Id`.
///
/// A term never changes. What the constraints say about it is kept apart, in its *link*, which
/// `Terms::resolved` follows. That is because the paper's algorithm decides which parts of a value
/// to visit from the terms as they were made, and not from their solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    /// The identity arrow, which is also the term of a closed type. In a cast, where terms are
    /// types, it is a wildcard that fits any type.
    Id,
    /// One of the arrow's functions, which are numbered from the left, starting at 0.
    Function(u32),
    /// An *unknown*, which unification may solve. The paper writes an unknown as β or γ in a
    /// specification, and as g or h in a function.
    Unknown(u32),
    /// An *application*: a head with a term for each parameter. As an arrow it maps over the head,
    /// as `lift(f)` does over a `Vec`. As a type it is the head with those arguments.
    Applied(u32),
}

/// What is known about one unknown.
pub(super) struct UnknownState {
    /// The term that the unknown has been made equal to, or `None` if it is unsolved.
    pub(super) link: Option<Term>,
    /// The rank for union-find, which keeps the chains of links short.
    pub(super) rank: u8,
    /// Whether it stands for a hidden variable, which no index mentions, or for a part of one.
    is_hidden: bool,
}

/// The details of one [`Term::Applied`].
#[derive(Clone, Copy)]
pub(super) struct Application {
    /// The term that the application has been made equal to: `Id` or another application.
    pub(super) link: Option<Term>,
    head: &'static TypeHead,
    /// The Rust type that the term was made for.
    ty: LazyType,
    /// The position of its first argument in the table of arguments. The others follow it.
    first_argument: u32,
    arity: u32,
}

/// A cursor over the arguments of an application. `Terms::first` reads the argument that it is at.
///
/// It does not know where the arguments end, so the caller must know their number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arguments(u32);

impl Arguments {
    /// The arguments of `Id`, which are all `Id`. This cursor is far past the end of the table,
    /// where every read gives `Id`.
    pub(crate) const ALL_ID: Self = Self(u32::MAX / 2);

    /// The cursor at the next argument.
    #[inline]
    pub(crate) fn rest(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The table of all the terms of one check, with what unification has found out about them.
///
/// The terms of a small arrow fit in it without an allocation.
pub struct Terms {
    pub(super) unknowns: Vec<UnknownState>,
    pub(super) applications: Arena<Application, 6>,
    /// The arguments of all the applications, with those of each application side by side.
    arguments: Arena<Term, 12>,
    /// How many unknowns belong to the specification itself. They are the first entries of
    /// `unknowns`.
    specification_unknowns: u32,
    /// Whether any link leads to an application. If none does, there can be no cycle, and the
    /// occurs check is skipped.
    pub(super) may_cycle: bool,
    /// The unknowns that have been linked since this list was last emptied. It is `Some` only while
    /// `Check::settle_data` is waiting for unknowns to be solved.
    pub(crate) newly_linked: Option<Vec<u32>>,
}

impl Terms {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            unknowns: Vec::new(),
            applications: Arena::new(Application {
                link: None,
                head: &OPAQUE,
                ty: TypeInfo::of::<()>,
                first_argument: 0,
                arity: 0,
            }),
            arguments: Arena::new(Term::Id),
            specification_unknowns: 0,
            may_cycle: false,
            newly_linked: None,
        }
    }

    /// A new unknown of the specification itself, which is a place where a function may act (a β of
    /// the paper). These must all be made before any other unknown.
    pub(crate) fn specification_unknown(&mut self) -> Term {
        self.specification_unknowns += 1;
        self.fresh()
    }

    /// A new unknown, such as that for the variable `A` of one node (a γ of the paper).
    pub(crate) fn fresh(&mut self) -> Term {
        self.unknown(false)
    }

    /// A new unknown for a hidden variable, which no index mentions.
    pub(crate) fn hidden(&mut self) -> Term {
        self.unknown(true)
    }

    /// A new unknown that is already solved as `term`, or `term` itself if that is an unknown.
    pub(super) fn unknown_for(&mut self, term: Term) -> Term {
        if let Term::Unknown(_) = term {
            return term;
        }
        self.unknowns.push(UnknownState { link: Some(term), rank: 0, is_hidden: false });
        Term::Unknown(narrow(self.unknowns.len() - 1))
    }

    fn unknown(&mut self, is_hidden: bool) -> Term {
        let term = Term::Unknown(narrow(self.unknowns.len()));
        self.unknowns.push(UnknownState { link: None, rank: 0, is_hidden });
        term
    }

    /// Whether `term` is an unknown that stands for a hidden variable, or for a part of one.
    pub(crate) fn is_hidden(&self, term: Term) -> bool {
        matches!(term, Term::Unknown(at) if self.unknowns[at as usize].is_hidden)
    }

    /// If `term` is hidden, makes all the unknowns from the number `first_part` on hidden too.
    ///
    /// The caller has just made those unknowns for an index that `term` is about to be matched
    /// against. If a hidden variable meets the index `(A, B)`, then `A` and `B` are its parts.
    #[inline]
    pub(crate) fn hide_parts_of(&mut self, term: Term, first_part: usize) {
        if self.is_hidden(term) {
            self.unknowns[first_part..].iter_mut().for_each(|part| part.is_hidden = true);
        }
    }

    /// A new application of `head` to `arguments`. `ty` is the Rust type that the term is made for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn application(
        &mut self,
        head: &'static TypeHead,
        ty: LazyType,
        arguments: &[Term],
    ) -> Term {
        let (first_argument, arity) =
            (narrow(self.arguments.add(arguments)), arguments.len() as u32);
        let application = Application { link: None, head, ty, first_argument, arity };
        Term::Applied(narrow(self.applications.add(&[application])))
    }

    /// The arguments of `term`, if it is an application of `head`. `Id` counts as an application of
    /// any head, with `Id` for each argument. This does not follow links.
    #[inline]
    pub(crate) fn arguments_of(&self, head: &TypeHead, term: Term) -> Option<Arguments> {
        if let Term::Applied(application) = term {
            let application = &self.applications[application as usize];
            return (application.head == head).then_some(Arguments(application.first_argument));
        }
        (term == Term::Id).then_some(Arguments::ALL_ID)
    }

    /// The argument that the cursor `arguments` is at.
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

    /// The Rust type that the application was made for.
    pub(crate) fn ty(&self, application: u32) -> TypeInfo {
        self.lazy_type(application)()
    }

    /// The full path of the application's type constructor, such as `alloc::vec::Vec`.
    pub(crate) fn path(&self, application: u32) -> &'static str {
        self.ty(application).path(self.head(application))
    }

    /// Whether the application stands for the Rust type `id`, and shows none of its structure.
    pub(crate) fn is_opaque(&self, application: u32, id: TypeId) -> bool {
        *self.head(application) == OPAQUE && self.ty(application).id == id
    }

    pub(crate) fn arguments(&self, application: u32) -> &[Term] {
        let application = &self.applications[application as usize];
        self.arguments.slice(application.first_argument as usize, application.arity as usize)
    }

    #[inline]
    pub(crate) fn unknown_count(&self) -> usize {
        self.unknowns.len()
    }

    /// How many unknowns [`specification_unknown`](Self::specification_unknown) has made.
    pub(crate) fn specification_unknowns(&self) -> u32 {
        self.specification_unknowns
    }

    pub(crate) fn argument_count(&self) -> usize {
        self.arguments.len()
    }

    pub(crate) fn application_count(&self) -> usize {
        self.applications.len()
    }
}

/// Narrows a position in a table of terms or steps to a `u32`. It panics if the position would
/// reach [`Arguments::ALL_ID`].
#[inline]
pub(crate) fn narrow(position: usize) -> u32 {
    assert!(
        position < Arguments::ALL_ID.0 as usize,
        "a check holds fewer than 2^31 terms and steps"
    );
    position as u32
}
