//! The type that a shadow returns, where its function returns `impl Trait`.
//!
//! The shadow's closures are other types than the body's, so it cannot return that very type. It
//! returns one that is inferred, under the bounds that may guide inference:
//!
//! ```text
//! fn result<P1, P2, X3>() -> Type<X3> where X3: Fn(P1) -> P2 { .. }   // for `impl Fn(T) -> u8`
//! result::<T, u8, _>()
//! ```
//!
//! An inner function cannot name `T`, so each type in a bound is passed to it. One inferred
//! lifetime stands for all of the bounds' own.

use std::mem;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    BoundLifetimes, GenericArgument, GenericParam, Generics, Ident, Lifetime, Path, PathArguments,
    ReturnType, TraitBound, Type, TypeParamBound,
};

use super::shadow::Rt;
use crate::{syntax, tokens};

pub(super) fn has_impl_trait(ty: &Type) -> bool {
    tokens::any(ty, &|token| matches!(token, TokenTree::Ident(it) if it == "impl"))
}

/// An expression that carries a type like `ty`, in a function with these `generics`.
pub(super) fn inferred(ty: &Type, generics: &Generics) -> TokenStream {
    let mut helper = Helper { generics, params: vec![], arguments: vec![], bounds: vec![] };
    let mut ty = ty.clone();
    helper.generalize(&mut ty);
    let Helper { params, arguments, bounds, .. } = helper;
    quote!({
        fn __gadt_result<'__gadt_any, #(#params),*>() -> #Rt::Type<#ty> where #(#bounds,)* {
            #Rt::any()
        }
        __gadt_result::<#(#arguments),*>()
    })
}

/// The generics of the inner function, and what they are in the call.
struct Helper<'g> {
    generics: &'g Generics,
    params: Vec<TokenStream>,
    arguments: Vec<Type>,
    bounds: Vec<TokenStream>,
}

impl Helper<'_> {
    /// Rewrites `ty` so that it names only std's types and the helper's parameters.
    fn generalize(&mut self, ty: &mut Type) {
        let is_wrapper = syntax::is_named(ty, &["Option", "Result", "Box"]) && has_impl_trait(ty);
        match ty {
            Type::Path(it) if is_wrapper => {
                for argument in arguments(&mut it.path) {
                    match argument {
                        GenericArgument::Type(part) => self.generalize(part),
                        other => self.generalize_argument(other),
                    }
                }
            }
            Type::Tuple(it) => it.elems.iter_mut().for_each(|part| self.generalize(part)),
            Type::ImplTrait(it) => {
                let bounds = Vec::from_iter(it.bounds.iter_mut().filter_map(|bound| match bound {
                    TypeParamBound::Trait(bound) => self.generalize_bound(bound),
                    _ => None,
                }));
                let param = self.pass(ty, &quote!());
                self.bounds.extend(bounds.iter().map(|bound| quote!(for<'__gadt> #param: #bound)));
            }
            _ => _ = self.pass(ty, &quote!()),
        }
    }

    /// `None` if the helper cannot state `bound`.
    fn generalize_bound(&mut self, bound: &mut TraitBound) -> Option<TokenStream> {
        let is_const = |name: &Ident| self.generics.const_params().any(|it| it.ident == *name);
        let is_stated = |argument: &mut GenericArgument| match argument {
            GenericArgument::Type(ty) => !syntax::ident(ty).is_some_and(is_const),
            GenericArgument::AssocType(it) => it.generics.is_none(),
            argument => matches!(argument, GenericArgument::Lifetime(_)),
        };
        if !arguments(&mut bound.path).all(is_stated) {
            return None;
        }
        if let Some(binder) = bound.lifetimes.take() {
            Unbind(binder).visit_path_mut(&mut bound.path);
        }
        arguments(&mut bound.path).for_each(|argument| self.generalize_argument(argument));
        if let PathArguments::Parenthesized(signature) =
            &mut bound.path.segments.last_mut()?.arguments
        {
            signature.inputs.iter_mut().for_each(|input| self.generalize(&mut input.ty));
            if let ReturnType::Type(_, output) = &mut signature.output {
                self.generalize(output);
            }
        }
        Some(bound.to_token_stream())
    }

    fn generalize_argument(&mut self, argument: &mut GenericArgument) {
        let may_be_unsized = quote!(: ?::core::marker::Sized);
        match argument {
            GenericArgument::Lifetime(it) => *it = Lifetime::new("'__gadt_any", Span::call_site()),
            GenericArgument::Type(ty) => {
                let param = self.pass(ty, &may_be_unsized);
                // Without this bound, Rust 1.88 sees through the projection.
                self.bounds.push(quote!(for<'__gadt> #param: #Rt::Unchecked<'__gadt>));
                *ty = Type::Verbatim(quote!(<#param as #Rt::Unchecked<'__gadt>>::Same));
            }
            GenericArgument::AssocType(it) if has_impl_trait(&it.ty) => self.generalize(&mut it.ty),
            GenericArgument::AssocType(it) => _ = self.pass(&mut it.ty, &may_be_unsized),
            _ => {}
        }
    }

    /// Puts a new parameter, with this `bound`, in the place of `ty`.
    fn pass(&mut self, ty: &mut Type, bound: &TokenStream) -> Ident {
        let param = format_ident!("__Gadt{}", self.params.len());
        let mut argument = mem::replace(ty, Type::Verbatim(param.to_token_stream()));
        InferUnnameable.visit_type_mut(&mut argument);
        self.params.push(quote!(#param #bound));
        self.arguments.push(argument);
        param
    }
}

/// The arguments in angle brackets at the end of `path`.
fn arguments(path: &mut Path) -> impl Iterator<Item = &mut GenericArgument> {
    let list = path.segments.last_mut().and_then(|last| match &mut last.arguments {
        PathArguments::AngleBracketed(list) => Some(&mut list.args),
        _ => None,
    });
    list.into_iter().flatten()
}

/// Has the compiler infer the lifetimes that a `for<'a>` declares. Dead code may use any.
struct Unbind(BoundLifetimes);

impl VisitMut for Unbind {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        let is_it = |param: &GenericParam| matches!(param, GenericParam::Lifetime(it) if it.lifetime == *lifetime);
        if self.0.lifetimes.iter().any(is_it) {
            *lifetime = Lifetime::new("'_", Span::call_site());
        }
    }
}

/// Writes `_` for the types that cannot be an argument.
struct InferUnnameable;

impl VisitMut for InferUnnameable {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::ImplTrait(_) | Type::Never(_) => *ty = Type::Verbatim(quote!(_)),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}
