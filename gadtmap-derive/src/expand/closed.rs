//! Writes the handlers of closed types, which mention no mapped parameter and no variable.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Ident, Type};

use super::Context;
use crate::type_level::list;
use crate::{syntax, tokens};

impl Context<'_> {
    /// The handler of the closed type `ty`:
    /// `ClosedType(<handlers of its arguments>, Keep::NEW).closed()`.
    ///
    /// No map changes such a value, but a check that infers types needs to look inside it. rustc
    /// picks the best handler for that: one that uses the type's shape, one that uses `Data`, or
    /// one that does not look inside.
    pub(super) fn closed(&self, ty: &Type) -> TokenStream {
        let rt = &self.rt;
        // Method lookup ignores lifetimes, so it could wrongly take the content of an `Rc<Foo<'a>>`
        // for `Clone`. Such a pointer gets no handlers for its arguments.
        let is_risky = syntax::is_named(ty, syntax::POINTERS) && tokens::has_lifetime(ty);
        let items = if is_risky { Vec::new() } else { syntax::items(ty) };
        let mut prefer_data = None;
        let parts =
            Vec::from_iter(items.into_iter().enumerate().map(|(position, part)| match part {
                Some(part) if self.is_surely_a_type(part, position, ty) => self.closed(part),
                Some(_) => {
                    prefer_data = Some(quote!(.prefer_data()));
                    quote!(#rt::TypeOrConst)
                }
                None => quote!(#rt::ConstArgument),
            }));
        let (parts, opaque) = (list(parts), self.keep(ty.to_token_stream()));
        quote!(#rt::ClosedType(#parts, #opaque) #prefer_data .closed())
    }

    /// The handler that leaves a `ty` as it is, and does not look inside it:
    /// `Keep::<i64, KnownStatic>::NEW`.
    pub(super) fn keep(&self, ty: TokenStream) -> TokenStream {
        let (rt, evidence) = (&self.rt, self.evidence(&ty));
        quote!(#rt::Keep::<#ty, #evidence>::NEW)
    }

    /// Writes `KnownStatic`, if the declaration shows that `ty` is `'static`.
    pub(super) fn evidence(&self, ty: impl ToTokens) -> Option<TokenStream> {
        let (rt, generics) = (&self.rt, &self.item.generics);
        let is_static = |name: &Ident| !generics.declares_type(name) || generics.is_static(name);
        (!tokens::has_lifetime(&ty) && tokens::names(&ty).iter().all(is_static))
            .then(|| quote!(#rt::KnownStatic))
    }

    /// Whether `ty` mentions no generic parameter and borrows nothing.
    pub(super) fn is_concrete(&self, ty: impl ToTokens) -> bool {
        !tokens::has_lifetime(&ty)
            && !tokens::names(&ty).iter().any(|name| self.item.generics.declares(name))
    }
}
