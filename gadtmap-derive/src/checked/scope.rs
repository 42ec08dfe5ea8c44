//! The local variables of a function, and where its code mentions them.

use proc_macro2::{Span, TokenStream};
use syn::Ident;
use syn::ext::IdentExt;

use crate::tokens;

/// Counts the locals of one function, in the order of their declarations.
pub(super) type LocalId = usize;

#[derive(Clone)]
pub(super) struct Local {
    pub(super) name: Ident,
    /// The `cfg` attributes that it is declared under.
    pub(super) conditions: TokenStream,
    pub(super) origin: Origin,
    /// The local that holds the same node. It is another one only after [`Scope::declare_again`].
    pub(super) node: LocalId,
    /// The generated local that carries its type, if any code has asked for that.
    pub(super) type_carrier: Option<Ident>,
}

/// What is known of a local's type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// It is a parameter of the function, so its type is fixed before the body starts.
    Parameter,
    /// Its value comes from a site, so its type may have opened variables.
    Site,
    Other,
}

/// A point in the walk, to which [`Scope`] can look back.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    locals: usize,
    mentions: usize,
}

#[derive(Default)]
pub(super) struct Scope {
    locals: Vec<Local>,
    /// The locals that are in scope, each with its name as text.
    visible: Vec<(String, LocalId)>,
    mentions: Vec<(LocalId, Span)>,
}

impl Scope {
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { locals: self.locals.len(), mentions: self.mentions.len() }
    }

    pub(super) fn local(&mut self, id: LocalId) -> &mut Local {
        &mut self.locals[id]
    }

    pub(super) fn declare(&mut self, name: &Ident, origin: Origin, conditions: TokenStream) {
        let node = self.locals.len();
        self.visible.push((tokens::text(name), node));
        self.locals.push(Local {
            name: name.clone(),
            conditions,
            origin,
            node,
            type_carrier: None,
        });
    }

    /// Declares a local in the place of each that was mentioned since `start`. A macro such as
    /// `pin_mut!(future)` may bind the name again, at another type.
    pub(super) fn declare_again(&mut self, start: Checkpoint) {
        for (id, _) in self.mentioned_since(start) {
            let again = Local { type_carrier: None, ..self.locals[id].clone() };
            if again.name != "self" {
                self.visible.push((tokens::text(&again.name), self.locals.len()));
                self.locals.push(again);
            }
        }
    }

    /// Ends the scope of the locals that were declared after `start`, and gives them.
    pub(super) fn end(&mut self, start: Checkpoint) -> Vec<&Local> {
        let kept = self.visible.partition_point(|&(_, id)| id < start.locals);
        self.visible.drain(kept..).map(|(_, id)| &self.locals[id]).collect()
    }

    fn resolve(&self, name: &str) -> Option<LocalId> {
        self.visible.iter().rfind(|(visible, _)| visible == name).map(|&(_, id)| id)
    }

    /// The local that first held the node that `name` holds.
    pub(super) fn node_of(&self, name: &Ident) -> Option<LocalId> {
        Some(self.locals[self.resolve(&tokens::text(name))?].node)
    }

    /// The locals in scope with the name of `id`, up to that one. The name may mean an earlier one,
    /// where `cfg` removes the later, or where a macro has written one of them.
    pub(super) fn namesakes(&self, id: LocalId) -> Vec<LocalId> {
        let name = self.locals[id].name.unraw();
        let namesakes = self.visible.iter().filter(|(text, other)| name == text && *other <= id);
        namesakes.map(|&(_, id)| id).collect()
    }

    /// Notes that the code at `span` uses `name`, and says whether that is a local.
    pub(super) fn mention(&mut self, name: &str, span: Span) -> bool {
        let local = self.resolve(name);
        self.mentions.extend(local.map(|id| (id, span)));
        local.is_some()
    }

    pub(super) fn has_mentions_since(&self, start: Checkpoint) -> bool {
        self.mentions.len() > start.mentions
    }

    /// The locals from before `start` that were mentioned since, each with its last mention.
    pub(super) fn mentioned_since(&self, start: Checkpoint) -> Vec<(LocalId, Span)> {
        let mentions = self.mentions[start.mentions..].iter().rev().copied();
        let mut outer = Vec::from_iter(mentions.filter(|&(id, _)| id < start.locals));
        outer.sort_by_key(|&(id, _)| id);
        outer.dedup_by_key(|&mut (id, _)| id);
        outer
    }

    /// The origin of a value that the code since `start` computes from the locals that it mentions.
    pub(super) fn origin_since(&self, start: Checkpoint) -> Origin {
        let mut mentioned = self.mentions[start.mentions..].iter().map(|&(id, _)| &self.locals[id]);
        if mentioned.any(|local| local.origin == Origin::Site) {
            Origin::Site
        } else {
            Origin::Other
        }
    }

    /// Whether `name` is a local from before `start`.
    pub(super) fn is_from_before(&self, name: &Ident, start: Checkpoint) -> bool {
        self.resolve(&tokens::text(name)).is_some_and(|id| id < start.locals)
    }
}
