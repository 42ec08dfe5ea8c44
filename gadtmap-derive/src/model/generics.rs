//! A type's parameters, which of them are mapped, and their bounds.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, GenericParam, Ident, Type, TypeParamBound, WherePredicate};

use super::syntax;
use crate::attr::{self, TypeOptions};
use crate::errors::{Errors, refuse};
use crate::tokens::{self, is_same};

/// The longest tuple of arrows.
const MAX_MAPPED: usize = 12;

/// The traits that every variable has.
const TRAITS_OF_VARIABLES: &[&str] = &[
    "Data",
    "Clone",
    "Debug",
    "PartialEq",
    "Send",
    "Sync",
    "Sized",
    "Unpin",
    "Any",
    "UnwindSafe",
    "RefUnwindSafe",
];

pub(crate) struct Generics {
    /// As declared.
    pub(crate) params: Vec<GenericParam>,
    pub(crate) mapped: Vec<Ident>,
    /// Every bound, declared or from `bound(..)`, with `Self` written out.
    pub(crate) predicates: Vec<TokenStream>,
    /// Whether a variable, put for each mapped parameter, meets those bounds.
    pub(crate) admits_variables: bool,
    pub(crate) name: Ident,
    maybe_unsized: Vec<Ident>,
}

impl Generics {
    pub(super) fn read(input: &DeriveInput, options: &TypeOptions, errors: &mut Errors) -> Self {
        let fixed: Vec<&Ident> = attr::items(&options.fixed).collect();
        let types = input.generics.type_params().map(|param| &param.ident);
        let mapped = types.filter(|param| !fixed.iter().any(|name| is_same(name, param)));
        let mut generics = Self {
            params: input.generics.params.iter().cloned().collect(),
            mapped: mapped.cloned().collect(),
            predicates: Vec::new(),
            admits_variables: true,
            name: input.ident.clone(),
            maybe_unsized: Vec::new(),
        };

        for name in fixed.iter().filter(|name| !generics.declares(name)) {
            errors.push(generics.unknown_param(name));
        }
        if let Some(extra) = generics.mapped.get(MAX_MAPPED) {
            let why = format!("a type can map at most {MAX_MAPPED} parameters");
            errors.push(refuse(extra, why, format!("add `#[gadt(fixed({extra}))]` to the type")));
        }

        for param in &input.generics.params {
            match param {
                GenericParam::Lifetime(param) if !param.bounds.is_empty() => {
                    let (lifetime, bounds) = (&param.lifetime, &param.bounds);
                    generics.predicates.push(quote!(#lifetime: #bounds));
                }
                GenericParam::Type(param) => {
                    let name = &param.ident;
                    generics.add_bounds(quote!(#name), Some(name), param.bounds.iter());
                }
                _ => {}
            }
        }
        let declared = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        for predicate in declared.chain(attr::items(&options.bound)) {
            if let WherePredicate::Type(predicate) = predicate {
                let (binder, ty) = (&predicate.lifetimes, &predicate.bounded_ty);
                generics.add_bounds(
                    quote!(#binder #ty),
                    syntax::ident(ty),
                    predicate.bounds.iter(),
                );
            } else {
                generics.predicates.push(predicate.to_token_stream());
            }
        }
        generics.add_inferred_outlives(input);
        generics
    }

    /// Rust infers `T: 'a` from `PhantomData<&'a T>`, but not for the target of a map.
    fn add_inferred_outlives(&mut self, input: &DeriveInput) {
        for ty in syntax::field_types(input).into_iter().flat_map(syntax::subtypes) {
            if let Type::Reference(reference) = ty
                && let Some(lifetime) = &reference.lifetime
            {
                let referent = self.without_self(&reference.elem);
                let mapped = self.mapped.iter().filter(|param| tokens::mentions(&referent, param));
                self.predicates.extend(mapped.map(|param| quote!(#param: #lifetime)));
            }
        }
    }

    /// Adds `subject: bound` for each bound. `param` is the subject's name, if it is only that.
    fn add_bounds<'b>(
        &mut self,
        subject: TokenStream,
        param: Option<&Ident>,
        bounds: impl Iterator<Item = &'b TypeParamBound>,
    ) {
        let is_on_mapped = param.is_some_and(|param| self.position(param).is_some());
        for bound in bounds {
            let holds_for_variables = match bound {
                // What is mapped is moved, so it is `Sized`.
                TypeParamBound::Trait(bound) if bound.maybe.is_some() && is_on_mapped => continue,
                TypeParamBound::Trait(bound) if bound.maybe.is_some() => {
                    self.maybe_unsized.extend(param.cloned());
                    true
                }
                TypeParamBound::Trait(bound) => bound.path.segments.last().is_some_and(|last| {
                    last.arguments.is_none()
                        && TRAITS_OF_VARIABLES.iter().any(|it| last.ident == it)
                }),
                _ => true,
            };
            let predicate = self.without_self(quote!(#subject: #bound));
            self.admits_variables &=
                (is_on_mapped && holds_for_variables) || !self.mentions_mapped(&predicate);
            self.predicates.push(predicate);
        }
    }

    /// Where `name` is among the mapped parameters.
    pub(crate) fn position(&self, name: &Ident) -> Option<usize> {
        self.mapped.iter().position(|param| is_same(param, name))
    }

    pub(crate) fn mentions_mapped(&self, source: impl ToTokens) -> bool {
        tokens::names(source).iter().any(|name| self.position(name).is_some())
    }

    /// Whether `source` mentions a type or const parameter, mapped or not.
    pub(crate) fn mentions_any(&self, source: impl ToTokens) -> bool {
        tokens::names(source).iter().any(|name| self.declares(name))
    }

    /// The names of the type and const parameters.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Ident> {
        self.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
        })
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

    pub(crate) fn may_be_unsized(&self, name: &Ident) -> bool {
        self.maybe_unsized.iter().any(|param| is_same(param, name))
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
