//! Lets a typed constructor see through a `DeepBox`, if the compiler finds it to be gadtmap's.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::PathArguments;

use super::Context;
use super::lints::regenerate;
use crate::model::Field;
use crate::syntax;

/// A field whose type has that name.
pub(super) struct DeepBox {
    /// The const that says whose it is. It stands outside the impl, where no generic is in scope.
    pub(super) question: TokenStream,
    /// The trait that acts on the answer.
    unbox: TokenStream,
}

impl DeepBox {
    pub(super) fn of(cx: &Context<'_>, position: usize, field: &Field) -> Option<Self> {
        let (rt, generics) = (&cx.rt, &cx.item.generics);
        let content = syntax::deep_box_content(&field.ty)?;
        let mut path = syntax::path(&field.ty)?.clone();
        path.segments.last_mut()?.arguments = PathArguments::None;
        let is_const = |name| generics.declares(name) && !generics.declares_type(name);
        if !cx.is_concrete(&path) || syntax::ident(content).is_some_and(is_const) {
            return None;
        }
        let asked = regenerate(if cx.is_concrete(content) {
            field.ty.to_token_stream()
        } else {
            let lifetime = cx.lifetime();
            quote!(for<#lifetime> fn(#path<&#lifetime ()>))
        });
        let answer = cx.local(&format!("is_deep_box{position}")).to_string().to_uppercase();
        let answer = format_ident!("{answer}");
        Some(Self {
            question: quote! {
                const #answer: #rt::bool = #rt::probe::Probe::<#asked>::IS_DEEP_BOX;
            },
            unbox: quote!(#rt::Unbox<#answer>),
        })
    }

    /// `<ty as Unbox<..>>`, for the field's type as the signature spells it.
    pub(super) fn around(self, ty: &TokenStream) -> TokenStream {
        let unbox = self.unbox;
        quote!(<#ty as #unbox>)
    }
}
