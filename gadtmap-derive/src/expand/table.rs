//! The table of a type's associated types, in which the types in its fields look up theirs.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericParam, Type};

use super::Context;
use super::spans::{located, span_of};
use crate::model::{Kind, Tree, Variant};
use crate::syntax;
use crate::tokens::{is_spelt_alike, show};
use crate::type_level::{list, word};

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
        let handlers = list(listed.iter().map(|&(position, _)| self.param_handler(position)));
        Some(quote!(let #table = #rt::AssociatedTable::<#entries, _>(#handlers, #rt::PhantomData);))
    }

    /// Whether it looks anything up in the table of the type around it. A default could.
    pub(super) fn takes_table(&self) -> bool {
        self.item.generics.associated().next().is_some() || self.has_generic_default()
    }

    /// Whether some default applies a type constructor to a parameter that can change.
    pub(super) fn has_generic_default(&self) -> bool {
        let generics = &self.item.generics;
        generics.params.iter().any(|param| match param {
            GenericParam::Type(param) => param.default.iter().any(|(_, default)| {
                syntax::ident(default).is_none() && generics.mentions_changing(default)
            }),
            _ => false,
        })
    }

    /// Whether `tree` may leave an argument to such a default.
    pub(super) fn may_hide_defaults(&self, tree: &Tree) -> bool {
        self.item.is_unknown(tree) || self.item.is_own(tree) && self.has_generic_default()
    }

    /// What a table knows the associated type `ty` by, beside the type itself.
    pub(super) fn name_in_table(&self, ty: &Type) -> TokenStream {
        let rt = &self.rt;
        let end = quote!(#rt::AnyName);
        let Some(projection) = self.item.generics.projection(ty) else { return end };
        let segments = [projection.last].into_iter().chain(projection.of_trait);
        // What follows a possible const is left out, so that two spellings agree as far as they go.
        let arguments = segments.flat_map(syntax::arguments_of).map_while(|argument| {
            argument.filter(|it| self.is_surely_no_const(it)).map(ToTokens::to_token_stream)
        });
        let types = Vec::from_iter([projection.owner].into_iter().chain(arguments));
        let rest = types.iter().rfold(end, |rest, ty| quote!((#rt::PhantomData<#ty>, #rest)));
        let word = word(rt, &projection.last.ident);
        quote!((#word, #rest))
    }

    /// Whether `tree` is an associated type that is not spelt as in the list.
    pub(super) fn is_listed_differently(&self, tree: &Tree) -> bool {
        let Kind::Param(position) = tree.kind else { return false };
        self.item.generics.engine[position]
            .associated()
            .is_some_and(|it| !is_spelt_alike(it, &tree.ty))
    }

    /// The handler of such a type.
    pub(super) fn sought(&self, ty: &Type) -> TokenStream {
        let (rt, table, target, name) =
            (&self.rt, self.local("table"), self.retarget(ty), self.name_in_table(ty));
        quote!(#rt::TableLookup::<#ty, #target, #name, _, _>(#table, #rt::PhantomData).trusted())
    }

    /// The statements that prove each such type to be in the table.
    pub(super) fn prove_listed(&self) -> TokenStream {
        let subtrees = self.item.variants.iter().flat_map(Variant::trees).flat_map(Tree::subtrees);
        let mut types =
            Vec::from_iter(subtrees.filter(|it| self.is_listed_differently(it)).map(|it| &it.ty));
        types.sort_by_cached_key(|ty| show(ty));
        types.dedup();
        let proofs = types.into_iter().map(|ty| {
            let (span, target, name) = (span_of(ty), self.retarget(ty), self.name_in_table(ty));
            let (rt, table) = (self.rt_at(span), located(self.local("table"), span));
            let sought = quote_spanned! {span=>
                #rt::TableLookup::<#ty, #target, #name, _, _>(#table, #rt::PhantomData)
            };
            quote_spanned! {span=>
                if false { #rt::rules::ListedAsAssociated::proof(#sought.find_fault()); }
            }
        });
        proofs.collect()
    }

    /// The `handler` of the type constructor `tree`, with the table if it takes one.
    pub(super) fn with_table(
        &self,
        tree: &Tree,
        handler: TokenStream,
        is_trusted: bool,
    ) -> TokenStream {
        let (rt, table, ty) = (&self.rt, self.local("table"), &tree.ty);
        if self.item.generics.associated().next().is_none() || syntax::path(ty).is_none() {
            handler
        } else if is_spelt_alike(ty, &self.source) {
            // It needs no look-up, which could not tell apart two entries of one name and one type.
            let params = self.local("params");
            quote!(#rt::flat(#params))
        } else if is_trusted {
            let target = self.retarget(ty);
            quote!(#rt::MaybeWithTable::<#ty, #target, _, _, _>(#handler, #table, #rt::PhantomData).trusted())
        } else {
            quote!(#rt::probe::Probe::<#ty>::NEW.with_table(#handler, #table))
        }
    }
}
