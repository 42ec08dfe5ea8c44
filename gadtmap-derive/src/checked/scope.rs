//! The local variables of a function, and where its code mentions them.

use proc_macro2::{Span, TokenStream};
use syn::Ident;
use syn::ext::IdentExt;

/// Counts the locals of one function, in the order of their declarations.
pub(super) type LocalId = usize;

pub(super) struct Local {
    pub(super) name: Ident,
    /// The `cfg` attributes that it is declared under.
    pub(super) conditions: TokenStream,
    pub(super) origin: Origin,
    /// The generated local that carries its type, if any code has asked for that.
    pub(super) type_carrier: Option<Ident>,
}

/// What is known of a local's type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// It is a parameter of the function, so its type is fixed before the body starts.
    Parameter,
    /// It is a parameter of a closure, and only a later call shows its type.
    Untyped,
    /// A pattern with a site binds it, so its type may have opened variables.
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
        self.visible.push((name.unraw().to_string(), self.locals.len()));
        self.locals.push(Local { name: name.clone(), conditions, origin, type_carrier: None });
    }

    /// Ends the scope of the locals that were declared after `start`, and gives them.
    pub(super) fn end(&mut self, start: Checkpoint) -> Vec<&Local> {
        let kept = self.visible.partition_point(|&(_, id)| id < start.locals);
        self.visible.drain(kept..).map(|(_, id)| &self.locals[id]).collect()
    }

    /// The locals that `name` may mean, from the innermost. Only `cfg` makes that more than one.
    pub(super) fn resolve(&self, name: &str) -> Vec<LocalId> {
        let mut meanings = Vec::new();
        for &(_, id) in self.visible.iter().rev().filter(|(visible, _)| visible == name) {
            meanings.push(id);
            if self.locals[id].conditions.is_empty() {
                break;
            }
        }
        meanings
    }

    /// Notes that the code at `span` uses `name`, and says whether that is a local.
    pub(super) fn mention(&mut self, name: &str, span: Span) -> bool {
        let meanings = self.resolve(name);
        self.mentions.extend(meanings.iter().map(|&id| (id, span)));
        !meanings.is_empty()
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

    /// Whether one of [those](Self::mentioned_since) has this origin.
    pub(super) fn has_mentioned(&self, start: Checkpoint, origin: Origin) -> bool {
        self.mentioned_since(start).iter().any(|&(id, _)| self.locals[id].origin == origin)
    }

    /// Whether `name` is a local from before `start`.
    pub(super) fn is_from_before(&self, name: &Ident, start: Checkpoint) -> bool {
        self.resolve(&name.unraw().to_string()).iter().any(|&id| id < start.locals)
    }
}
