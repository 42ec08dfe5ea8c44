//! Mirrors a type's tree in a tree of handlers, which the check and the rebuild each interpret.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Context;
use super::spans::{list_type, list_value, located, span_of};
use crate::model::{Kind, Tree, Variant, syntax};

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

impl Context<'_> {
    pub(super) fn handler(
        &self,
        tree: &Tree,
        variant: &Variant,
        leaves: Leaves<'_>,
    ) -> TokenStream {
        let span = span_of(&tree.ty);
        let rt = self.rt_at(span);
        let keep = quote_spanned!(span=> #rt::Keep);
        let parts = tree.parts.iter().map(|part| match part {
            Some(part) => self.handler(part, variant, leaves),
            None => keep.clone(),
        });
        match (&tree.kind, leaves) {
            (Kind::Closed, _) => keep,
            _ if !leaves.changes(tree) => keep,
            (&Kind::Param(position), _) => {
                located(self.param_handler(position), span).into_token_stream()
            }
            (&Kind::Variable(position), Leaves::Check) => {
                let slot = located(self.slot(position), span);
                quote_spanned!(span=> &#slot)
            }
            (&Kind::Variable(position), Leaves::Rebuild) => {
                let variable = self.variable(&variant.variables[position]);
                quote_spanned!(span=> #variable.planned())
            }
            (&Kind::Variable(position), Leaves::Convert(_)) => {
                let mut alias = self.alias(position);
                alias.set_span(variant.variables[position].span());
                let variable = self.variable(&alias);
                quote_spanned!(span=> #variable.recode())
            }
            (Kind::Elements, _) => quote_spanned!(span=> #rt::elements(#(#parts),*)),
            (Kind::Entries, _) => quote_spanned!(span=> #rt::entries(#(#parts),*)),
            (Kind::Applied, _) => {
                let (layout, parts) = (self.layout(tree, leaves), list_value(&rt, parts));
                quote_spanned!(span=> #layout.over(#parts))
            }
        }
    }

    /// The local that holds the check's state for the variable at `position`.
    pub(super) fn slot(&self, position: usize) -> Ident {
        self.local(&format!("variable{position}"))
    }

    /// The name of the variable at `position`, where its own name is taken by a generic.
    pub(super) fn alias(&self, position: usize) -> Ident {
        self.type_name(&format!("Variable{position}"))
    }

    /// Proof that `name` is a variable, and the way to its handlers.
    pub(super) fn variable(&self, name: &Ident) -> TokenStream {
        let rt = self.rt_at(name.span());
        quote_spanned!(name.span()=> #rt::rules::variable::<#name>())
    }

    /// Proof that a type constructor is what it looks like, and the way to everything about it.
    ///
    /// It has the user's own span, so that its errors are equal in both derives and rustc shows
    /// one.
    pub(super) fn layout(&self, tree: &Tree, leaves: Leaves<'_>) -> TokenStream {
        let span = tree.ty.span();
        let rt = self.rt_at(span);
        let written = list_type(
            &rt,
            tree.parts.iter().map(|part| match part {
                Some(part) if leaves.changes(part) => {
                    let ty = leaves.spell(&part.ty);
                    quote_spanned!(span=> #rt::Open<#ty>)
                }
                Some(part) if !self.is_const(&part.ty) => {
                    let ty = leaves.spell(&part.ty);
                    quote_spanned!(span=> #rt::Closed<#ty>)
                }
                _ => quote_spanned!(span=> #rt::Constant),
            }),
        );
        let ty = leaves.spell(&tree.ty);
        quote_spanned!(span=> #rt::layout::<#ty, #written>().confirm())
    }

    /// Whether an argument is a const, or could be.
    pub(super) fn is_const(&self, argument: &Type) -> bool {
        let generics = &self.item.generics;
        match syntax::ident(argument).filter(|name| generics.declares(name)) {
            Some(param) => !generics.declares_type(param),
            None => syntax::may_be_const(argument),
        }
    }
}
