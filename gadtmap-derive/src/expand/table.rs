//! The table of a type's associated types, in which the types in its fields look up theirs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{GenericParam, Ident, Type};

use super::Context;
use super::spans::list;
use crate::model::Tree;
use crate::syntax;
use crate::tokens::show;

impl Context<'_> {
    /// The statement that makes the table, in a body that has the parameters' handlers.
    pub(super) fn table(&self) -> Option<TokenStream> {
        let (rt, table) = (&self.rt, self.local("table"));
        let listed = Vec::from_iter(self.item.generics.associated());
        listed.first()?;
        let entries = list(listed.iter().map(|(_, ty)| {
            let name = self.name_in_table(ty);
            quote!((#ty, #name))
        }));
        let handlers = listed.iter().map(|&(position, _)| self.param_handler(position));
        let handlers = list(handlers.map(|it| quote!(#it)).chain([quote!(#rt::Unsure)]));
        Some(quote!(let #table = #rt::Table::<#entries, _>(#handlers, #rt::PhantomData);))
    }

    /// Whether it looks anything up in the table of the type around it. A default could.
    pub(super) fn takes_table(&self) -> bool {
        let generics = &self.item.generics;
        let has_open_default = |param: &GenericParam| match param {
            GenericParam::Type(param) => param.default.iter().any(|(_, default)| {
                syntax::ident(default).is_none() && generics.mentions_changing(default)
            }),
            _ => false,
        };
        generics.associated().next().is_some() || generics.params.iter().any(has_open_default)
    }

    /// What a table knows the associated type `ty` by, beside the type itself.
    pub(super) fn name_in_table(&self, ty: &Type) -> TokenStream {
        let rt = &self.rt;
        let Some(projection) = self.item.generics.projection(ty) else {
            return quote!(#rt::AnyName);
        };
        let (owner, hash) = (projection.owner, hash(&projection.last.ident));
        quote!(#rt::Name<#owner, #hash>)
    }

    /// The `handler` of the type constructor `tree`, with the table if it takes one.
    pub(super) fn with_table(&self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let (rt, table, ty) = (&self.rt, self.local("table"), &tree.ty);
        let count = self.item.generics.associated().count();
        if count == 0 || syntax::path(ty).is_none() {
            handler
        } else if show(ty) == show(&self.source) {
            // Inference could not tell two entries apart that have one name and one type.
            let positions = list((0..count).map(|position| self.nth(position)));
            quote!(#handler.with_table::<(#positions,), _>(#table))
        } else {
            quote!(#rt::probe::Probe::<#ty>::NEW.with_table(#handler, #table))
        }
    }
}

/// FNV-1a. A string cannot be a const argument.
fn hash(name: &Ident) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.unraw().to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
