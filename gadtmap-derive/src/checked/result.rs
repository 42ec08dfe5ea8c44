//! Finds a result type for the shadow of a function that returns `impl Trait`.
//!
//! An `impl Trait` stands for one concrete type. The shadow cannot return that type, because its
//! copy of a closure has a different type from the original. So the shadow returns a type of its
//! own, which the compiler infers. The trait bounds may be needed for that inference, so a
//! generated inner function states them. For `impl Fn(T) -> u8`, it is roughly:
//!
//! ```text
//! fn result<P1, P2, X3>() -> TypeToken<X3> where X3: Fn(P1) -> P2 { .. }
//! result::<T, u8, _>()
//! ```
//!
//! An inner function cannot name the outer function's `T`. So each type in a bound becomes a
//! parameter of the inner function, and the call passes the real type. Each lifetime argument of a
//! bound is replaced with one lifetime parameter, which the compiler infers.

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

/// Whether `ty` has an `impl Trait` anywhere inside it.
pub(super) fn has_impl_trait(ty: &Type) -> bool {
    tokens::any(ty, &|token| matches!(token, TokenTree::Ident(it) if it == "impl"))
}

/// Returns an expression that gives a token for the result type `ty`. Each `impl Trait` in it is
/// replaced with a type that is inferred under the same bounds. `generics` are those of the user's
/// function.
pub(super) fn inferred(ty: &Type, generics: &Generics) -> TokenStream {
    let mut inner = InnerFunction { generics, params: vec![], arguments: vec![], bounds: vec![] };
    let mut ty = ty.clone();
    inner.generalize(&mut ty);
    let InnerFunction { params, arguments, bounds, .. } = inner;
    quote!({
        fn __gadt_result<'__gadt_any, #(#params),*>() -> #Rt::TypeToken<#ty> where #(#bounds,)* {
            #Rt::any()
        }
        __gadt_result::<#(#arguments),*>()
    })
}

/// The signature of the generated inner function, and the arguments of its call.
struct InnerFunction<'g> {
    /// The generics of the user's function.
    generics: &'g Generics,
    /// The type parameters of the inner function.
    params: Vec<TokenStream>,
    /// The type that the call passes for each parameter.
    arguments: Vec<Type>,
    /// The predicates in the `where` clause of the inner function.
    bounds: Vec<TokenStream>,
}

impl InnerFunction<'_> {
    /// Rewrites `ty` so that the inner function can name it. Tuples are kept, and so is an
    /// `Option`, a `Result` or a `Box` around an `impl Trait`. Every other type becomes a new
    /// parameter, and the parameter for an `impl Trait` gets its trait bounds.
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

    /// Rewrites one bound of an `impl Trait` so that the inner function can state it, and returns
    /// it.
    ///
    /// Returns `None` if that is not possible, as for a bound with a const argument or a generic
    /// associated type. The bound is then left out.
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
        if let Some(lifetimes) = bound.lifetimes.take() {
            InferBoundLifetimes(lifetimes).visit_path_mut(&mut bound.path);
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

    /// Rewrites one generic argument so that the inner function can name it.
    ///
    /// A type argument is named through the core's trait `Unchecked`. The inner function then need
    /// not repeat the bounds that a trait has on its parameter, which the attribute cannot see.
    fn generalize_argument(&mut self, argument: &mut GenericArgument) {
        let may_be_unsized = quote!(: ?::core::marker::Sized);
        match argument {
            GenericArgument::Lifetime(it) => *it = Lifetime::new("'__gadt_any", Span::call_site()),
            GenericArgument::Type(ty) => {
                let param = self.pass(ty, &may_be_unsized);
                // Without this bound, Rust 1.88 simplifies the projection below to the plain
                // parameter, and asks for the trait's bounds after all.
                self.bounds.push(quote!(for<'__gadt> #param: #Rt::Unchecked<'__gadt>));
                *ty = Type::Verbatim(quote!(<#param as #Rt::Unchecked<'__gadt>>::Same));
            }
            GenericArgument::AssocType(it) if has_impl_trait(&it.ty) => self.generalize(&mut it.ty),
            GenericArgument::AssocType(it) => _ = self.pass(&mut it.ty, &may_be_unsized),
            _ => {}
        }
    }

    /// Replaces `ty` with a new parameter of the inner function, and has the call pass `ty` for it.
    /// `bound` is written after the parameter in its declaration. Returns the parameter's name.
    fn pass(&mut self, ty: &mut Type, bound: &TokenStream) -> Ident {
        let param = format_ident!("__Gadt{}", self.params.len());
        let mut argument = mem::replace(ty, Type::Verbatim(param.to_token_stream()));
        InferUnnameable.visit_type_mut(&mut argument);
        self.params.push(quote!(#param #bound));
        self.arguments.push(argument);
        param
    }
}

/// Returns the arguments in angle brackets at the end of `path`.
fn arguments(path: &mut Path) -> impl Iterator<Item = &mut GenericArgument> {
    let list = path.segments.last_mut().and_then(|last| match &mut last.arguments {
        PathArguments::AngleBracketed(list) => Some(&mut list.args),
        _ => None,
    });
    list.into_iter().flatten()
}

/// A visitor that writes `'_` for each lifetime that this `for<'a>` declares, so that the compiler
/// infers it. Any lifetime will do, since dead code is not borrow-checked.
struct InferBoundLifetimes(BoundLifetimes);

impl VisitMut for InferBoundLifetimes {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        let is_it = |param: &GenericParam| matches!(param, GenericParam::Lifetime(it) if it.lifetime == *lifetime);
        if self.0.lifetimes.iter().any(is_it) {
            *lifetime = Lifetime::new("'_", Span::call_site());
        }
    }
}

/// A visitor that writes `_` for each `impl Trait` and `!`, since neither can be a generic
/// argument.
struct InferUnnameable;

impl VisitMut for InferUnnameable {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::ImplTrait(_) | Type::Never(_) => *ty = Type::Verbatim(quote!(_)),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }
}
