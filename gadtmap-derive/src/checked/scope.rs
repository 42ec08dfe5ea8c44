//! Tracks the locals of a function: which are in scope, and where the code mentions them.
//!
//! The shadow needs this to find what a closure captures, what outlives a round of a loop, and
//! which values may have opened variables.

use proc_macro2::{Span, TokenStream};
use syn::Ident;
use syn::ext::IdentExt;

use crate::tokens;

/// Identifies a local of one function. The locals are numbered in the order of their declarations.
pub(super) type LocalId = usize;

/// One local that the user's code declares.
#[derive(Clone)]
pub(super) struct UserLocal {
    pub(super) name: Ident,
    /// The `cfg` attributes that apply to the declaration.
    pub(super) conditions: TokenStream,
    /// Where the value of the local comes from.
    pub(super) origin: ValueOrigin,
    /// The local that first held the same node. That is this local itself, unless
    /// [`LocalScope::declare_again`] made it as a copy of an earlier one.
    pub(super) node: LocalId,
    /// The generated local that carries the type of this one, if any code has asked for it.
    pub(super) type_carrier: Option<Ident>,
}

/// Where a value comes from, which tells whether its type may have opened variables.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueOrigin {
    /// The value is a parameter of the function, so its type is fixed before the body starts.
    Parameter,
    /// The value may come from a site, so its type may have opened variables.
    Site,
    /// The value is not known to come from a site. Its type may still be inferred from later code.
    Other,
}

/// A position in the visit of a body: how many locals had been declared by then, and how many
/// mentions recorded. [`LocalScope`] can say what has happened since.
#[derive(Clone, Copy)]
pub(super) struct ScopePosition {
    locals: usize,
    mentions: usize,
}

/// The locals of one function, and the mentions of them, as far as the body has been visited.
#[derive(Default)]
pub(super) struct LocalScope {
    /// Every local so far, in scope or not, indexed by its [`LocalId`].
    locals: Vec<UserLocal>,
    /// The locals that are in scope, in the order of their declarations, each with its name as
    /// text.
    visible: Vec<(String, LocalId)>,
    /// Each use of a local so far, in the order of the visit.
    mentions: Vec<(LocalId, Span)>,
}

impl LocalScope {
    /// Returns the current position.
    pub(super) fn position(&self) -> ScopePosition {
        ScopePosition { locals: self.locals.len(), mentions: self.mentions.len() }
    }

    pub(super) fn local(&mut self, id: LocalId) -> &mut UserLocal {
        &mut self.locals[id]
    }

    /// Brings a new local into scope. `conditions` are the `cfg` attributes of its declaration.
    pub(super) fn declare(&mut self, name: &Ident, origin: ValueOrigin, conditions: TokenStream) {
        let node = self.locals.len();
        self.visible.push((tokens::text(name), node));
        self.locals.push(UserLocal {
            name: name.clone(),
            conditions,
            origin,
            node,
            type_carrier: None,
        });
    }

    /// Declares again each local that was mentioned since `start`, which is where a macro call
    /// began.
    ///
    /// A macro such as `pin_mut!(future)` may bind the same name again with a different type. The
    /// code after the call then needs a type carrier for the new binding.
    pub(super) fn declare_again(&mut self, start: ScopePosition) {
        for (id, _) in self.mentioned_since(start) {
            let again = UserLocal { type_carrier: None, ..self.locals[id].clone() };
            if again.name != "self" {
                self.visible.push((tokens::text(&again.name), self.locals.len()));
                self.locals.push(again);
            }
        }
    }

    /// Ends the scope of the locals that were declared since `start`, and returns them.
    pub(super) fn end(&mut self, start: ScopePosition) -> Vec<&UserLocal> {
        let kept = self.visible.partition_point(|&(_, id)| id < start.locals);
        self.visible.drain(kept..).map(|(_, id)| &self.locals[id]).collect()
    }

    /// Returns the latest local in scope that is called `name`.
    fn resolve(&self, name: &str) -> Option<LocalId> {
        self.visible.iter().rfind(|(visible, _)| visible == name).map(|&(_, id)| id)
    }

    /// Returns the local that first held the node which `name` now holds. Unlike the local that
    /// `name` resolves to, it stays the same across [`declare_again`](Self::declare_again).
    pub(super) fn node_of(&self, name: &Ident) -> Option<LocalId> {
        Some(self.locals[self.resolve(&tokens::text(name))?].node)
    }

    /// Returns the local `id`, after every earlier local in scope that has the same name.
    ///
    /// A use of the name may really mean one of the earlier locals. That happens if `cfg` removes
    /// the later one, or if a macro wrote one of them and hygiene keeps them apart.
    pub(super) fn with_same_name(&self, id: LocalId) -> Vec<LocalId> {
        let name = self.locals[id].name.unraw();
        let same_name = self.visible.iter().filter(|(text, other)| name == text && *other <= id);
        same_name.map(|&(_, id)| id).collect()
    }

    /// Records that the code at `span` uses `name`, and returns whether `name` is a local.
    pub(super) fn mention(&mut self, name: &str, span: Span) -> bool {
        let local = self.resolve(name);
        self.mentions.extend(local.map(|id| (id, span)));
        local.is_some()
    }

    /// Whether the code since `start` has mentioned any local.
    pub(super) fn has_mentions_since(&self, start: ScopePosition) -> bool {
        self.mentions.len() > start.mentions
    }

    /// Returns the locals that were declared before `start` and mentioned after it, each with the
    /// span of its last mention.
    pub(super) fn mentioned_since(&self, start: ScopePosition) -> Vec<(LocalId, Span)> {
        let mentions = self.mentions[start.mentions..].iter().rev().copied();
        let mut outer = Vec::from_iter(mentions.filter(|&(id, _)| id < start.locals));
        outer.sort_by_key(|&(id, _)| id);
        outer.dedup_by_key(|&mut (id, _)| id);
        outer
    }

    /// Returns the origin of a value that the code since `start` computes. It is
    /// [`ValueOrigin::Site`] if that code mentions a local with that origin.
    pub(super) fn origin_since(&self, start: ScopePosition) -> ValueOrigin {
        let mut mentioned = self.mentions[start.mentions..].iter().map(|&(id, _)| &self.locals[id]);
        if mentioned.any(|local| local.origin == ValueOrigin::Site) {
            ValueOrigin::Site
        } else {
            ValueOrigin::Other
        }
    }

    /// Whether `name` refers to a local that was declared before `start`.
    pub(super) fn is_from_before(&self, name: &Ident, start: ScopePosition) -> bool {
        self.resolve(&tokens::text(name)).is_some_and(|id| id < start.locals)
    }
}
