//! Describes the generic parameters of a type: which of them a pass can change, and their bounds.
//!
//! The parameters that a pass can change are the *engine parameters*. They are kept in one list,
//! and the rest of the derive refers to each by its position there. For example:
//!
//! ```text
//! #[gadt(fixed(Key), fixed_index(N), associated(P::Name))]
//! struct Table<'a, Key, N, P: Phase>(..);
//!
//! 0  P        a mapped parameter
//! 1  P::Name  a listed associated type
//! 2  N        a fixed index, which takes no arrow
//! ```
//!
//! `read.rs` builds the list, `associated.rs` handles the associated types, and `bounded.rs`
//! answers questions about the bounds.

mod associated;
mod bounded;
mod read;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::{GenericParam, Ident, Type};

use super::bounds::Bound;
use crate::errors::refuse;
use crate::tokens::{self, is_same};

/// The generic parameters of the type that is being derived, and their bounds.
pub(crate) struct Generics {
    /// All the generic parameters, as they are declared.
    pub(crate) params: Vec<GenericParam>,
    /// The engine parameters, which a pass can change. The mapped parameters come first, then the
    /// types in `associated(..)`, and then the fixed indices.
    pub(crate) engine: Vec<Param>,
    /// The predicates for the where-clause of a generated impl, with `Self` replaced by the full
    /// type.
    ///
    /// They are the declared bounds, those from `bound(..)` and `shared`, and the `T: 'a` that Rust
    /// infers from a reference. A `?Sized` on an engine parameter is left out.
    pub(crate) predicates: Vec<TokenStream>,
    /// The type of a struct's last field, if it may be unsized because it mentions a `fixed`
    /// parameter with `?Sized`. The impls then require that type to be `Sized`.
    pub(crate) unsized_tail: Option<Type>,
    /// The name of the type.
    pub(crate) name: Ident,
    bounds: Vec<Bound>,
    /// Whether any variant declares a variable.
    has_variables: bool,
}

/// An engine parameter. As tokens it is the type that it stands for, such as `T` or `P::Name`.
pub(crate) struct Param {
    /// The name of the type parameter. For an associated type such as `P::Name`, it is the first
    /// mapped parameter that the type mentions.
    pub(crate) name: Ident,
    kind: ParamKind,
}

#[derive(PartialEq)]
enum ParamKind {
    /// A type parameter that is not `fixed`.
    Mapped,
    /// A type that is listed in `#[gadt(associated(..))]`. It takes an arrow of its own.
    Associated(Box<Type>),
    /// A `fixed` parameter that serves as an index. It takes no arrow, but a variable can stand for
    /// it.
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
    /// The listed type, if this parameter comes from `associated(..)`.
    pub(crate) fn associated(&self) -> Option<&Type> {
        match &self.kind {
            ParamKind::Associated(ty) => Some(ty),
            _ => None,
        }
    }
}

impl Generics {
    /// The position of the type parameter `name` in [`engine`](Self::engine), if it is there.
    pub(crate) fn position(&self, name: &Ident) -> Option<usize> {
        self.engine
            .iter()
            .position(|param| param.associated().is_none() && is_same(&param.name, name))
    }

    /// How many engine parameters take an arrow. Those come first in [`engine`](Self::engine), and
    /// the rest are fixed indices.
    pub(crate) fn arity(&self) -> usize {
        self.engine.iter().filter(|param| param.kind != ParamKind::Index).count()
    }

    /// Whether `name` is a mapped parameter.
    pub(crate) fn takes_arrow(&self, name: &Ident) -> bool {
        self.position(name).is_some_and(|position| position < self.arity())
    }

    /// The type parameters that a pass can change, which are the mapped ones and the fixed indices.
    pub(crate) fn changing(&self) -> impl Iterator<Item = &Ident> {
        self.engine.iter().filter(|param| param.associated().is_none()).map(|param| &param.name)
    }

    /// Whether `source` mentions a mapped parameter or a fixed index.
    pub(crate) fn mentions_changing(&self, source: impl ToTokens) -> bool {
        tokens::names(source).iter().any(|name| self.position(name).is_some())
    }

    /// The names of the type and const parameters, in the order of the declaration.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Ident> + Clone {
        self.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
        })
    }

    /// The position of the parameter `name` among the type and const parameters. Lifetimes do not
    /// count, so `T` is at 1 in `Table<'a, Key, T>`.
    pub(crate) fn written_at(&self, name: &Ident) -> usize {
        self.names().take_while(|param| !is_same(param, name)).count()
    }

    /// Whether `name` is a type parameter or a const parameter.
    pub(crate) fn declares(&self, name: &Ident) -> bool {
        self.names().any(|param| is_same(param, name))
    }

    /// Whether `name` is a type parameter, mapped or not.
    pub(crate) fn declares_type(&self, name: &Ident) -> bool {
        let mut params = self.params.iter();
        params
            .any(|param| matches!(param, GenericParam::Type(param) if is_same(&param.ident, name)))
    }

    /// The error for a `name` that an attribute uses as a type parameter, although it is none.
    pub(super) fn unknown_param(&self, name: &Ident) -> syn::Error {
        let params: Vec<String> = self.names().map(|param| format!("`{param}`")).collect();
        let fix = match params.is_empty() {
            true => "declare it, or remove this".to_owned(),
            false => format!("use one of its parameters: {}", params.join(", ")),
        };
        refuse(name, format!("`{name}` is not a type parameter of `{}`", self.name), fix)
    }

    /// Writes `name` with the type's own parameters as its arguments, as in `Table<'a, Key, T>`.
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

    /// Replaces each `Self` in `source` with the full type, such as `Expr<T>`. In a generated impl,
    /// `Self` can mean another type.
    fn without_self(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            let mut own = self.name.clone();
            own.set_span(name.span());
            (name == "Self").then(|| self.applied_to(&own))
        })
    }

    /// Like [`without_self`](Self::without_self), but takes and returns a parsed type.
    pub(crate) fn type_without_self(&self, ty: &Type) -> syn::Result<Type> {
        if !tokens::names(ty).iter().any(|name| name == "Self") {
            return Ok(ty.clone());
        }
        syn::parse2(self.without_self(ty))
    }
}
