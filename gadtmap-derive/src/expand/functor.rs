//! What `derive(Functor)` adds: the proof that the type is total, and the `fmap` methods.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::handler::Leaves;
use super::spans::span_of;
use super::{Context, rebuild};
use crate::errors::{Errors, refuse};
use crate::model::Health;
use crate::tokens::show;

pub(super) fn expand(cx: &Context<'_>, errors: &mut Errors) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let restriction = (item.variants.iter())
        .find_map(|variant| Some((&variant.name, variant.restriction(&item.generics)?)));
    if let Some((variant, index)) = restriction {
        errors.push(refuse(
            variant,
            format!(
                "`{}` cannot derive `Functor`: `{variant}` restricts `{}` to `{}`, \
                 so not every function maps over it",
                item.name,
                index.param,
                show(&index.tree.ty),
            ),
            "remove `Functor` from the derive, and use `try_map`",
        ));
    }

    let mut fields = item.applied_types();
    if restriction.is_some() || item.health != Health::Sound {
        fields.clear();
    }
    let fields = fields.iter().map(|node| {
        let layout = cx.layout(node, Leaves::Check);
        quote_spanned!(span_of(&node.ty)=> #layout.total();)
    });
    let total = cx.header(&quote!(#rt::Total));
    let methods = match &item.generics.mapped[..] {
        [] => None,
        _ if item.health == Health::Growing => None,
        [only] => {
            let functor = cx.header(&quote!(#rt::Functor));
            Some(quote!(#functor { type Item = #only; }))
        }
        _ => Some(inherent_methods(cx)),
    };
    let by_ref = methods.is_some().then(|| rebuild::by_ref(cx));
    quote! {
        #total {
            fn prove_total() { #(#fields)* }
        }
        #by_ref
        #methods
    }
}

/// The trait's methods take one closure, so that its argument needs no annotation. These take
/// arrows.
fn inherent_methods(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, source, .. } = cx;
    let (visibility, predicates) = (&item.visibility, &item.generics.predicates);
    let (arrows, error, declarations) =
        (cx.type_name("Arrows"), cx.type_name("Error"), cx.declarations());
    let argument = cx.local("arrows");
    let accesses = [
        ("", quote!(self), quote!(#rt::ByValue), ""),
        (
            "_ref",
            quote!(&self),
            quote!(#rt::ByRef),
            " It leaves the value in place, and clones only what is not mapped.",
        ),
    ];
    let methods = accesses.into_iter().map(|(suffix, receiver, access, note)| {
        let [fmap, try_fmap] = ["fmap", "try_fmap"].map(|name| format_ident!("{name}{suffix}"));
        let plain = quote!(#rt::Plain<#access, #rt::OnlyTotal>);
        let fallible = quote!(#rt::Fallible<#error, #access, #rt::OnlyTotal>);
        let doc = format!("Maps a tuple of arrows, one for each parameter, over the value.{note}");
        let try_doc = format!(
            "`{fmap}` with functions that can fail.\n\n# Errors\n\nThe first error of a function."
        );
        quote! {
            #[doc = #doc]
            #[inline]
            #visibility fn #fmap<#arrows>(#receiver, #argument: #arrows)
                -> #arrows::Mapped
            where
                #arrows: #rt::Arrows<Self, #plain>,
            {
                #rt::fmap::<Self, #arrows, #plain>(self, #argument)
            }

            #[doc = #try_doc]
            #[inline]
            #visibility fn #try_fmap<#arrows, #error>(#receiver, #argument: #arrows)
                -> #rt::Result<#arrows::Mapped, #error>
            where
                #arrows: #rt::Arrows<Self, #fallible>,
            {
                #rt::try_fmap::<Self, #arrows, #fallible>(self, #argument)
            }
        }
    });
    quote!(impl<#declarations> #source where #(#predicates,)* { #(#methods)* })
}
