//! The names and headers that the expanders share.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, GenericParam, Ident, Lifetime};

use super::spans::{generated, list_type};
use crate::model::{Item, Variant};
use crate::tokens;

pub(super) struct Context<'i> {
    pub(super) item: &'i Item,
    /// The local name of `gadtmap::__private`.
    pub(super) rt: Ident,
    /// The type, applied to its own parameters.
    pub(super) source: TokenStream,
    /// No name in the declaration starts with this, in any case.
    prefix: String,
}

impl<'i> Context<'i> {
    pub(super) fn new(input: &DeriveInput, item: &'i Item) -> Self {
        let mut prefix = "gadt".to_owned();
        // Hygiene does not cover types and lifetimes, nor a pattern that is named like a const.
        while tokens::any(input, &|token| is_taken(token, &prefix)) {
            prefix.push('x');
        }
        Self {
            item,
            rt: format_ident!("__{prefix}"),
            source: item.generics.applied_to(&generated(&item.name)),
            prefix,
        }
    }

    /// [`rt`](Self::rt) for code whose errors belong at `span`.
    pub(super) fn rt_at(&self, span: Span) -> Ident {
        Ident::new(&self.rt.to_string(), span)
    }

    /// A name for a local variable.
    pub(super) fn local(&self, name: &str) -> Ident {
        Ident::new(&format!("__{}_{name}", self.prefix), Span::mixed_site())
    }

    /// A name for a type parameter or an alias.
    pub(super) fn type_name(&self, name: &str) -> Ident {
        format_ident!("__G{}{name}", &self.prefix[1..])
    }

    pub(super) fn lifetime(&self) -> Lifetime {
        Lifetime::new(&format!("'__{}", self.prefix), Span::call_site())
    }

    /// The mapped parameters, as a list of types.
    pub(super) fn param_list(&self) -> TokenStream {
        list_type(&self.rt, self.item.generics.mapped.iter())
    }

    /// The local that holds the handler of the mapped parameter at `position`.
    pub(super) fn param_handler(&self, position: usize) -> Ident {
        self.local(&format!("param{position}"))
    }

    /// Binds the handler of each mapped parameter, from the list in `params`.
    pub(super) fn split_params(&self, list_trait: &TokenStream) -> TokenStream {
        let params = self.local("params");
        let handlers = (0..self.item.generics.mapped.len()).map(|at| self.param_handler(at));
        quote!(#(let (#handlers, #params) = #list_trait::split(#params);)*)
    }

    /// The local that holds the field at `position`.
    pub(super) fn binding(&self, position: usize) -> Ident {
        self.local(&format!("field{position}"))
    }

    /// `variant` with one value or pattern for each field.
    pub(super) fn construct(
        &self,
        variant: &Variant,
        values: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let (name, variant_name) = (generated(&self.item.name), generated(&variant.name));
        let members = variant.fields.iter().map(|field| &field.member);
        let path = if self.item.is_struct { quote!(#name) } else { quote!(#name::#variant_name) };
        quote!(#path { #(#members: #values),* })
    }

    /// The pattern that gives each field of `variant` its [`binding`](Self::binding).
    pub(super) fn pattern(&self, variant: &Variant, mode: &TokenStream) -> TokenStream {
        let bindings = (0..variant.fields.len()).map(|position| self.binding(position));
        self.construct(variant, bindings.map(|binding| quote!(#mode #binding)))
    }

    /// The parameters that `keep` accepts, as an impl declares them: no bounds and no defaults.
    pub(super) fn declarations_of(&self, keep: impl Fn(&Ident) -> bool) -> TokenStream {
        let declarations = self.item.generics.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(param) => {
                let name = generated(&param.lifetime.ident);
                Some(Lifetime { apostrophe: name.span(), ident: name }.to_token_stream())
            }
            GenericParam::Type(param) => {
                keep(&param.ident).then(|| generated(&param.ident).to_token_stream())
            }
            GenericParam::Const(param) => {
                let (name, ty) = (generated(&param.ident), &param.ty);
                Some(quote!(const #name: #ty))
            }
        });
        quote!(#(#declarations,)*)
    }

    pub(super) fn declarations(&self) -> TokenStream {
        self.declarations_of(|_| true)
    }

    /// `impl<..> #implemented for Type<..> where ..,`. More predicates may follow.
    pub(super) fn header(&self, implemented: &TokenStream) -> TokenStream {
        let (declarations, source) = (self.declarations(), &self.source);
        let predicates = &self.item.generics.predicates;
        quote! {
            #[automatically_derived]
            impl<#declarations> #implemented for #source where #(#predicates,)*
        }
    }

    /// The body of a method of a type with errors, which never runs.
    pub(super) fn placeholder(&self) -> TokenStream {
        let rt = &self.rt;
        quote!(#rt::unreachable!())
    }
}

fn is_taken(token: &TokenTree, prefix: &str) -> bool {
    let TokenTree::Ident(name) = token else {
        return false;
    };
    let name = name.to_string().to_lowercase();
    name.strip_prefix("__").is_some_and(|rest| rest.starts_with(prefix))
}
