//! Gives one error for a type that cannot be mapped, however many fields have it.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Ident;
use syn::ext::IdentExt;

use super::Context;
use super::spans::{located, span_of};
use crate::model::Tree;
use crate::syntax;
use crate::tokens::show;

/// The statement that asks about each such type, and leaves the proof that `fits` starts from.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let (rt, sound) = (&cx.rt, cx.local("sound"));
    let mut asked: Vec<&Tree> = Vec::new();
    for (_, node) in cx.item.applied_types().filter(|(_, node)| cx.item.is_unknown(node)) {
        if !asked.iter().any(|earlier| syntax::has_same_name(&earlier.ty, &node.ty)) {
            asked.push(node);
        }
    }
    if asked.is_empty() {
        return quote!(let #sound = #rt::Sound;);
    }
    let questions = asked.iter().map(|node| {
        let (ty, span) = (&node.ty, span_of(&node.ty));
        let (rt, sound) = (cx.rt_at(span), located(sound.clone(), span));
        let only = cx.aliased(node).map(|only| &only.ty);
        let is_cell = syntax::is_named(ty, syntax::CELLS);
        let rule = Ident::new(if is_cell { "NotACell" } else { "MappableInAField" }, span);
        quote_spanned! {span=>
            let #sound = #rt::#rule::proof(#rt::probe::Probe::<#ty, #only>::NEW.suspect()).and(#sound);
        }
    });
    quote! {
        let #sound = #rt::Sound;
        let #sound = if false { #(#questions)* #sound } else { #sound };
    }
}

/// Words the error of a type that contains this one, and does not repeat its `bound(..)`.
///
/// Only there is this type a suspect. Its impl asks for a trait that has the message.
pub(super) fn bound_is_repeated(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { item, declarations, .. } = cx;
    let [declared, added] = item.generics.declared_and_added();
    added.first()?;
    let (name, bound) = (item.name.unraw(), show(quote!(#(#added),*)));
    let message =
        format!("`{name}` has `#[gadt(bound({bound}))]`, which this type does not repeat");
    let message = message.replace('{', "{{").replace('}', "}}");
    let rule = format_ident!("BoundOf{name}", span = Span::call_site());
    // At the user's span, rustc does not advise writing the impl by hand.
    let (span, lifetime) = (item.name.span(), cx.lifetime());
    let (rt, source) = (cx.rt_at(span), item.generics.applied_to(&item.name));
    let suspected = quote_spanned! {span=>
        impl<#declarations> #rt::MappableInAField for #source
        where
            #(#declared,)* for<#lifetime> (): #rule<Self>,
        {
            type Proof = <() as #rule<Self>>::Proof;
        }
    };
    Some(quote! {
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = #message,
                label = "it can be mapped only with that bound",
                note = "add that attribute to this type too, with its own names for the parameters",
            )]
            pub trait #rule<Suspect: ?#rt::Sized> { type Proof; }
            #[diagnostic::do_not_recommend]
            impl #rule<()> for u8 { type Proof = (); }
            #suspected
        };
    })
}
