//! A type's parameters, which of them are mapped, and their bounds.

mod associated;
mod bounded;
mod read;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::{GenericParam, Ident, Type};

use super::bounds::Bound;
use crate::errors::refuse;
use crate::tokens::{self, is_same};

pub(crate) struct Generics {
    /// As declared.
    pub(crate) params: Vec<GenericParam>,
    /// What the engine can change: the mapped parameters, their associated types, and the indices.
    pub(crate) engine: Vec<Param>,
    /// Every bound, declared or from `bound(..)`, with `Self` written out.
    pub(crate) predicates: Vec<TokenStream>,
    /// The last field of a struct, if it has a size only for some arguments.
    pub(crate) unsized_tail: Option<Type>,
    pub(crate) name: Ident,
    bounds: Vec<Bound>,
    has_variables: bool,
}

pub(crate) struct Param {
    /// The type parameter, or the first that this associated type mentions.
    pub(crate) name: Ident,
    kind: ParamKind,
}

#[derive(PartialEq)]
enum ParamKind {
    Mapped,
    Associated(Box<Type>),
    /// It takes no arrow, and a variable can stand for it.
    Index,
}

impl ToTokens for Param {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self.associated() {
            Some(ty) => ty.to_tokens(tokens),
            None => self.name.to_tokens(tokens),
        }
    }
}

impl Param {
    pub(crate) fn associated(&self) -> Option<&Type> {
        match &self.kind {
            ParamKind::Associated(ty) => Some(ty),
            _ => None,
        }
    }
}

impl Generics {
    /// Where the type parameter `name` is in the engine's list.
    pub(crate) fn position(&self, name: &Ident) -> Option<usize> {
        self.engine
            .iter()
            .position(|param| param.associated().is_none() && is_same(&param.name, name))
    }

    /// How many of the engine's parameters take an arrow. They come first.
    pub(crate) fn arity(&self) -> usize {
        self.engine.iter().filter(|param| param.kind != ParamKind::Index).count()
    }

    pub(crate) fn takes_arrow(&self, name: &Ident) -> bool {
        self.position(name).is_some_and(|position| position < self.arity())
    }

    /// The type parameters that the engine can change.
    pub(crate) fn changing(&self) -> impl Iterator<Item = &Ident> {
        self.engine.iter().filter(|param| param.associated().is_none()).map(|param| &param.name)
    }

    pub(crate) fn mentions_changing(&self, source: impl ToTokens) -> bool {
        tokens::names(source).iter().any(|name| self.position(name).is_some())
    }

    /// The names of the type and const parameters.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Ident> + Clone {
        self.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
        })
    }

    /// Where the parameter `name` is among the type and const parameters.
    pub(crate) fn written_at(&self, name: &Ident) -> usize {
        self.names().take_while(|param| !is_same(param, name)).count()
    }

    pub(crate) fn declares(&self, name: &Ident) -> bool {
        self.names().any(|param| is_same(param, name))
    }

    /// Whether `name` is a type parameter, mapped or not.
    pub(crate) fn declares_type(&self, name: &Ident) -> bool {
        let mut params = self.params.iter();
        params
            .any(|param| matches!(param, GenericParam::Type(param) if is_same(&param.ident, name)))
    }

    pub(super) fn unknown_param(&self, name: &Ident) -> syn::Error {
        let params: Vec<String> = self.names().map(|param| format!("`{param}`")).collect();
        let mend = match params.is_empty() {
            true => "declare it, or remove this".to_owned(),
            false => format!("use one of its parameters: {}", params.join(", ")),
        };
        refuse(name, format!("`{name}` is not a type parameter of `{}`", self.name), mend)
    }

    /// The type applied to its own parameters, under the name `name`.
    pub(crate) fn applied_to(&self, name: &Ident) -> TokenStream {
        let arguments = self.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            GenericParam::Const(param) => param.ident.to_token_stream(),
        });
        match self.params.is_empty() {
            true => name.to_token_stream(),
            false => quote_spanned!(name.span()=> #name<#(#arguments),*>),
        }
    }

    /// Writes `Self` out, since it means another type in the generated impls.
    fn without_self(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            let mut own = self.name.clone();
            own.set_span(name.span());
            (name == "Self").then(|| self.applied_to(&own))
        })
    }

    pub(crate) fn type_without_self(&self, ty: &Type) -> syn::Result<Type> {
        if !tokens::names(ty).iter().any(|name| name == "Self") {
            return Ok(ty.clone());
        }
        syn::parse2(self.without_self(ty))
    }
}
