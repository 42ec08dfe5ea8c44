//! Mirrors a type's tree in a tree of handlers, which the check and the rebuild each interpret.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::Context;
use crate::model::{Kind, Tree};

/// What the leaves of a handler do.
#[derive(Clone, Copy)]
pub(super) enum Leaves<'l> {
    Check,
    Rebuild,
    /// Variables are packed or unpacked, and the rest is kept. The function spells a type as it is
    /// stored.
    Convert(&'l dyn Fn(&Type) -> TokenStream),
}

impl Leaves<'_> {
    fn changes(self, tree: &Tree) -> bool {
        match self {
            Self::Check | Self::Rebuild => tree.kind != Kind::Closed,
            Self::Convert(_) => tree.has_variable(),
        }
    }

    fn spell(self, ty: &Type) -> TokenStream {
        match self {
            Self::Check | Self::Rebuild => ty.to_token_stream(),
            Self::Convert(stored) => stored(ty),
        }
    }
}

/// The span for code whose errors belong to `ty`.
pub(super) fn span_of(ty: &Type) -> Span {
    Span::call_site().located_at(ty.span())
}

impl Context<'_> {
    pub(super) fn handler(&self, tree: &Tree, leaves: Leaves<'_>) -> TokenStream {
        let rt = &self.rt;
        if !leaves.changes(tree) {
            return quote!(#rt::Keep);
        }
        let parts = tree.parts.iter().map(|part| match part {
            Some(part) => self.handler(part, leaves),
            None => quote!(#rt::Keep),
        });
        match (&tree.kind, leaves) {
            (Kind::Closed, _) => quote!(#rt::Keep),
            (&Kind::Param(position), _) => self.param_handler(position).into_token_stream(),
            (&Kind::Variable(position), Leaves::Check) => {
                let slot = self.slot(position);
                quote!(&#slot)
            }
            (Kind::Variable(_), Leaves::Rebuild) => quote!(#rt::Planned),
            (Kind::Variable(_), Leaves::Convert(_)) => quote!(#rt::Recode),
            (Kind::Elements, _) => quote!(#rt::elements(#(#parts),*)),
            (Kind::Entries, _) => quote!(#rt::entries(#(#parts),*)),
            (Kind::Applied, _) => {
                let (layout, parts) = (self.layout(tree, leaves), self.list_value(parts));
                quote!(#layout.over(#parts))
            }
        }
    }

    /// The local that holds the check's state for the variable at `position`.
    pub(super) fn slot(&self, position: usize) -> syn::Ident {
        self.local(&format!("variable{position}"))
    }

    /// Proof that a type constructor is what it looks like, and the way to everything about it.
    fn layout(&self, tree: &Tree, leaves: Leaves<'_>) -> TokenStream {
        let rt = &self.rt;
        let written = self.list_type(tree.parts.iter().map(|part| match part {
            Some(part) if leaves.changes(part) => {
                let ty = leaves.spell(&part.ty);
                quote!(#rt::Open<#ty>)
            }
            _ => quote!(#rt::Closed),
        }));
        let ty = leaves.spell(&tree.ty);
        quote_spanned!(span_of(&tree.ty)=> #rt::layout::<#ty, #written>())
    }

    /// The [`layout`](Self::layout) of each distinct type constructor in the fields, with its type.
    pub(super) fn layouts(&self) -> Vec<(TokenStream, &Type)> {
        let trees = self.item.fields().filter_map(|field| field.tree());
        let mut layouts: Vec<(TokenStream, &Type)> = Vec::new();
        for node in trees
            .flat_map(Tree::nodes)
            .filter(|node| node.kind == Kind::Applied)
        {
            if layouts.iter().all(|(_, seen)| **seen != node.ty) {
                layouts.push((self.layout(node, Leaves::Check), &node.ty));
            }
        }
        layouts
    }
}
