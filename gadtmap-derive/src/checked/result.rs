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
//! An inner function cannot name `T`, so each type in a bound is passed to it.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, Ident, PathArguments, ReturnType, TraitBound, Type, TypeParamBound};

use super::shadow::Rt;
use crate::{syntax, tokens};

pub(super) fn has_impl_trait(ty: &Type) -> bool {
    tokens::any(ty, &|token| matches!(token, proc_macro2::TokenTree::Ident(it) if it == "impl"))
}

/// An expression that carries a type like `ty`.
pub(super) fn inferred(ty: &Type) -> TokenStream {
    let (mut helper, mut ty) = (Helper::default(), ty.clone());
    helper.generalize(&mut ty);
    let Helper { params, arguments, bounds } = helper;
    quote!({
        fn __gadt_result<#(#params),*>() -> #Rt::Type<#ty> where #(#bounds,)* {
            #Rt::any()
        }
        __gadt_result::<#(#arguments),*>()
    })
}

/// The generics of the inner function, and what they are in the call.
#[derive(Default)]
struct Helper {
    params: Vec<TokenStream>,
    arguments: Vec<Type>,
    bounds: Vec<TokenStream>,
}

impl Helper {
    /// Rewrites `ty` so that it names only std's types and the helper's parameters.
    fn generalize(&mut self, ty: &mut Type) {
        let is_wrapper = syntax::is_named(ty, &["Option", "Result", "Box"]) && has_impl_trait(ty);
        match ty {
            Type::Path(it) if is_wrapper => {
                for segment in &mut it.path.segments {
                    let PathArguments::AngleBracketed(list) = &mut segment.arguments else {
                        continue;
                    };
                    for argument in &mut list.args {
                        if let GenericArgument::Type(part) = argument {
                            self.generalize(part);
                        }
                    }
                }
            }
            Type::ImplTrait(it) => {
                let bounds = it.bounds.iter_mut().filter_map(|bound| match bound {
                    TypeParamBound::Trait(bound) => self.generalize_bound(bound),
                    _ => None,
                });
                let (bounds, param) = (Vec::from_iter(bounds), self.pass(ty, &quote!()));
                self.bounds.extend(bounds.into_iter().map(|bound| quote!(#param: #bound)));
            }
            _ => _ = self.pass(ty, &quote!()),
        }
    }

    /// Only a signature and associated types are kept. A trait may put bounds on its other arguments,
    /// which a parameter of the helper would not meet.
    fn generalize_bound(&mut self, bound: &mut TraitBound) -> Option<TokenStream> {
        let is_associated = |it: &GenericArgument| matches!(it, GenericArgument::AssocType(it) if it.generics.is_none());
        match &mut bound.path.segments.last_mut()?.arguments {
            _ if bound.lifetimes.is_some() => return None,
            PathArguments::Parenthesized(signature) => {
                signature.inputs.iter_mut().for_each(|input| self.generalize(&mut input.ty));
                if let ReturnType::Type(_, output) = &mut signature.output {
                    self.generalize(output);
                }
            }
            PathArguments::AngleBracketed(list) if list.args.iter().all(is_associated) => {
                for argument in &mut list.args {
                    match argument {
                        GenericArgument::AssocType(it) if has_impl_trait(&it.ty) => {
                            self.generalize(&mut it.ty)
                        }
                        GenericArgument::AssocType(it) => {
                            _ = self.pass(&mut it.ty, &quote!(: ?::core::marker::Sized))
                        }
                        _ => {}
                    }
                }
            }
            _ => return None,
        }
        Some(bound.to_token_stream())
    }

    /// Puts a new parameter, with this `bound`, in the place of `ty`.
    fn pass(&mut self, ty: &mut Type, bound: &TokenStream) -> Ident {
        let param = format_ident!("__Gadt{}", self.params.len());
        let mut argument = std::mem::replace(ty, Type::Verbatim(param.to_token_stream()));
        InferUnnameable.visit_type_mut(&mut argument);
        self.params.push(quote!(#param #bound));
        self.arguments.push(argument);
        param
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
