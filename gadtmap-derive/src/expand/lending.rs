//! What the body that maps by reference needs so that it can also lend the items.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Context;
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Field, Kind, Tree};
use crate::syntax;

impl Context<'_> {
    /// Whether one of its own `via` fields or variables may hold an item.
    pub(super) fn has_temporaries(&self) -> bool {
        let generics = &self.item.generics;
        let is_via = |tree: &Tree| tree.kind == Kind::Via && tree.has_mapped_param(generics);
        self.item.fields().filter_map(Field::tree).any(|tree| tree.any(&is_via))
            || (0..generics.arity()).any(|position| self.variable_for(position).is_some())
    }

    /// The first variable in a field that stands for the parameter at `position`.
    fn variable_for(&self, position: usize) -> Option<&Tree> {
        self.item.variants.iter().find_map(|variant| {
            let mut subtrees =
                variant.fields.iter().filter_map(Field::tree).flat_map(Tree::subtrees);
            subtrees.find(|subtree| {
                matches!(subtree.kind, Kind::Variable(_))
                    && variant.dependencies(subtree, &self.item.generics) >> position & 1 == 1
            })
        })
    }

    /// The statements that refuse to lend the items of a parameter that lending passes over: one
    /// that variables stand for, or a `fixed` index.
    pub(super) fn refuse_lending(&self) -> TokenStream {
        let (generics, rebuild_kind) = (&self.item.generics, self.type_name("RebuildKind"));
        let refusals = generics.engine.iter().enumerate().filter_map(|(position, param)| {
            let span = match self.variable_for(position) {
                Some(variable) => span_of(&variable.ty),
                None if position < generics.arity() => return None,
                None => generated(&param.name).span(),
            };
            let (rt, handler) = (self.rt_at(span), located(self.param_handler(position), span));
            Some(quote_spanned!(span=> #rt::refuse_lending::<#rebuild_kind, _, _, _>(#handler);))
        });
        refusals.collect()
    }

    /// Whether lending passes over `tree`, since it holds no item.
    ///
    /// A leaf keeps its own handler. That needs no `Clone` to lend, and a recursion would wrap it
    /// at each level.
    pub(super) fn is_unvisited(&self, tree: &Tree) -> bool {
        !tree.is_leaf() && !tree.has_mapped_param(&self.item.generics)
    }

    /// Whether `tree` has a part with no items that may not be `Clone`. A map by reference would
    /// copy that part, but lending only has to pass over it.
    pub(super) fn may_only_lend(&self, tree: &Tree) -> bool {
        let is_doubtful =
            |part: &Tree| self.is_unvisited(part) && !syntax::is_named(&part.ty, syntax::PLAIN);
        tree.kind != Kind::Via && tree.any(&is_doubtful)
    }

    /// `handler`, which is that of `tree`, with no need for `Clone` if that is a map with a key.
    pub(super) fn lending_only_values(&self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let (rt, ty) = (&self.rt, &tree.ty);
        match &tree.parts[..] {
            [Some(key), _, ..] if self.item.is_unknown(tree) && key.kind == Kind::Closed => {
                quote!(#rt::probe::Probe::<#ty>::NEW.lending_only_values(#handler))
            }
            _ => handler,
        }
    }
}
