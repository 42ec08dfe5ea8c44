//! Gives one error for a type that cannot be mapped, however many fields have it.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Ident;
use syn::ext::IdentExt;

use super::Context;
use super::spans::{generated, located, span_of};
use crate::model::{Kind, Tree};
use crate::syntax;
use crate::tokens::show;

/// The statement that asks about each such type, and leaves the proof that `fits` starts from.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let (rt, cleared) = (&cx.rt, cx.local("cleared"));
    let mut asked: Vec<&Tree> = Vec::new();
    for (_, node) in cx.item.applied_types().filter(|(_, node)| cx.item.is_unknown(node)) {
        if !asked.iter().any(|earlier| earlier.ty == node.ty) {
            asked.push(node);
        }
    }
    if asked.is_empty() {
        return quote!(let #cleared = #rt::Cleared;);
    }
    let questions = asked.iter().enumerate().map(|(position, node)| {
        let (ty, span) = (&node.ty, span_of(&node.ty));
        let (rt, cleared) = (cx.rt_at(span), located(cleared.clone(), span));
        let only = cx.aliased(node).map(|only| &only.ty);
        let rule = match syntax::is_named(ty, syntax::CELLS) {
            true if node.any(&|leaf| may_be_a_variable(cx, leaf)) => "NotACellAtAVariable",
            true => "NotACell",
            false => "MappableInAField",
        };
        let rule = Ident::new(rule, span);
        let mut probe = quote_spanned!(span=> #rt::probe::Probe::<#ty, #only>::NEW);
        // At other arguments it is asked about only if all is well so far.
        if asked[..position].iter().any(|earlier| syntax::has_same_name(&earlier.ty, ty)) {
            probe = quote_spanned!(span=> #cleared.and(#probe));
        }
        quote_spanned!(span=> let #cleared = #rt::#rule::proof(#probe.suspect()).and(#cleared);)
    });
    quote! {
        let #cleared = #rt::Cleared;
        let #cleared = if false { #(#questions)* #cleared } else { #cleared };
    }
}

/// `handler`, with the proof that it maps the field `tree` from `source` to `target`.
pub(super) fn fits(
    cx: &Context<'_>,
    tree: &Tree,
    [source, target]: &[TokenStream; 2],
    handler: &TokenStream,
) -> TokenStream {
    let span = span_of(&tree.ty);
    let cleared = located(cx.local("cleared"), span);
    quote_spanned!(span=> #cleared.fits::<#source, #target, _>(#handler))
}

/// Whether `leaf` is a variable, or a parameter that would still be an index if it were `fixed`.
fn may_be_a_variable(cx: &Context<'_>, leaf: &Tree) -> bool {
    let generics = &cx.item.generics;
    let Kind::Param(position) = leaf.kind else { return matches!(leaf.kind, Kind::Variable(_)) };
    let written = generics.written_at(&generics.engine[position].name);
    let has_variable_there =
        |own: &Tree| matches!(own.parts.get(written), Some(Some(it)) if it.has_variable());
    position >= generics.arity()
        || cx.item.applied_types().any(|(_, node)| cx.item.is_own(node) && has_variable_there(node))
}

/// Words the error of a type that contains this one, and does not repeat its `bound(..)`.
///
/// Only there is this type a suspect. Its impl asks for a trait that has the message.
pub(super) fn bound_is_repeated(cx: &Context<'_>) -> Option<TokenStream> {
    let Context { item, rt, declarations, .. } = cx;
    let [declared, added] = item.generics.declared_and_added();
    added.first()?;
    // Nothing could word the error for the `'static` that `shared` implies, so it is advised here.
    let lasting = item.generics.names().filter(|it| item.generics.declares_type(it));
    let lasting = lasting.filter(|_| item.shared.is_some());
    let (name, bound) = (item.name.unraw(), show(quote!(#(#added),* #(, #lasting: 'static)*)));
    let message =
        format!("`{name}` is mapped only with `{bound}`, which is not known to hold here");
    let note =
        format!("add `#[gadt(bound({bound}))]` to this type, with its own parameters' names");
    let [message, note] = [message, note].map(|it| it.replace('{', "{{").replace('}', "}}"));
    let rule = format_ident!("BoundOf{name}", span = Span::call_site());
    // With the user's span on these, rustc does not advise writing the impl by hand. But it would
    // warn of a deprecated name.
    let own = if item.is_deprecated { generated(&item.name) } else { item.name.clone() };
    let (span, lifetime) = (item.name.span(), cx.lifetime());
    let (user_rt, source) = (cx.rt_at(span), item.generics.applied_to(&own));
    let implemented = quote_spanned!(span=> #user_rt::MappableInAField for #source);
    Some(quote! {
        const _: () = {
            #[diagnostic::on_unimplemented(
                message = #message,
                label = "a type that contains it must repeat its `bound(..)`",
                note = #note,
                note = "where an argument is no parameter, that type must meet the bound",
            )]
            pub trait #rule<Suspect: ?#rt::Sized> { type Proof; }
            #[diagnostic::do_not_recommend]
            impl #rule<()> for ((),) { type Proof = (); }
            impl<#declarations> #implemented where #(#declared,)* for<#lifetime> (): #rule<Self> {
                type Proof = <() as #rule<Self>>::Proof;
            }
        };
    })
}
