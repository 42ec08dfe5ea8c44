//! Lets a typed constructor take the content of a `DeepBox` field, as it does for a `Box`.
//!
//! A user may have a type of their own called `DeepBox`, which must be passed as it is. Only rustc
//! can tell the two apart. So a const asks it, and the core's trait `Unbox` acts on the answer. The
//! argument for a field `DeepBox<X>` has the type `<DeepBox<X> as Unbox<IS_DEEP_BOX0>>::Argument`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::PathArguments;

use super::Context;
use super::lints::regenerate;
use crate::model::Field;
use crate::syntax;

/// The code for one field whose type is called `DeepBox`.
pub(super) struct DeepBoxField {
    /// The const that says whether the type is gadtmap's:
    /// `const IS_DEEP_BOX0: bool = Probe::<..>::IS_DEEP_BOX;`. It is declared outside the impl, so
    /// it can mention no generic parameter.
    pub(super) question: TokenStream,
    /// The trait that acts on the answer: `Unbox<IS_DEEP_BOX0>`.
    unbox: TokenStream,
}

impl DeepBoxField {
    /// The code for `field`, which is at `position` in its variant. It is `None` if the field's
    /// type cannot be gadtmap's `DeepBox`.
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
            // The const cannot name the content, so it asks about `DeepBox<&'a ()>` instead. Under
            // `for<'a>`, that argument need not meet the bounds of a user's type.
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

    /// Writes `<ty as Unbox<..>>`, where `ty` is the field's type as the method's signature has it.
    pub(super) fn around(self, ty: &TokenStream) -> TokenStream {
        let unbox = self.unbox;
        quote!(<#ty as #unbox>)
    }
}
