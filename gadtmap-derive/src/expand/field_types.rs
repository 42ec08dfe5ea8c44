//! Gives one error for a type that cannot be mapped, however many fields have it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::Context;
use super::handler::Spelling;
use super::spans::{generated, located, span_of};
use crate::model::{Field, Kind, Tree};
use crate::syntax;
use crate::tokens::show;
use crate::type_level::list;

/// The statement that asks about each such type, and leaves the proof that [`if_cleared`] needs.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let (rt, cleared) = (&cx.rt, cx.local("cleared"));
    let nodes = cx.item.fields().filter_map(Field::tree).flat_map(Tree::nodes);
    let mut asked: Vec<&Tree> = Vec::new();
    for node in nodes.filter(|node| cx.item.is_unknown(node) || may_lack_a_bound(node)) {
        if !asked.iter().any(|earlier| earlier.ty == node.ty && earlier.kind == node.kind) {
            asked.push(node);
        }
    }
    // A type that has no shape often lacks `Clone` too, so the pointer around it is asked later.
    asked.sort_by_key(|node| !cx.item.is_unknown(node));
    let mut proofs = Vec::from_iter(asked.iter().enumerate().map(|(position, node)| {
        let span = span_of(&node.ty);
        let rt = cx.rt_at(span);
        let mut question = match (&node.kind, &node.ty) {
            (Kind::Applied, _) => written(cx, node, None),
            (_, ty) => quote_spanned!(span=> #rt::probe::Probe::<#ty>::NEW),
        };
        // What may only repeat an earlier slip is asked only if all is well so far.
        let may_repeat = |earlier: &&Tree| {
            !cx.item.is_unknown(node) || syntax::has_same_name(&earlier.ty, &node.ty)
        };
        if asked[..position].iter().any(may_repeat) {
            question = if_cleared(cx, node, &question);
        }
        let verdict = quote_spanned!(span=> #question.find_suspect());
        let verdict = rules(cx, node).into_iter().fold(verdict, |verdict, rule| {
            let rule = Ident::new(rule, span);
            quote_spanned!(span=> #rt::#rule::proof(#verdict))
        });
        let proof = quote_spanned!(span=> #verdict.0);
        if position == 0 { proof } else { if_cleared(cx, node, &proof) }
    }));
    let Some(last) = proofs.pop() else { return quote!(let #cleared = #rt::Cleared;) };
    quote!(let #cleared = if false { #(let #cleared = #proofs;)* #last } else { #rt::Cleared };)
}

/// `value`, whose errors belong to `tree`. rustc ignores them if [`prove`] has found a slip.
///
/// rustc takes a tuple that holds an error for an error itself, and checks it faster than a call.
pub(super) fn if_cleared(cx: &Context<'_>, tree: &Tree, value: &TokenStream) -> TokenStream {
    let span = span_of(&tree.ty);
    let cleared = located(cx.local("cleared"), span);
    quote_spanned!(span=> (#cleared, #value).1)
}

/// Whether `node` is a shared pointer, or a container that is mapped item by item.
fn may_lack_a_bound(node: &Tree) -> bool {
    match node.kind {
        Kind::Applied => syntax::is_named(&node.ty, syntax::POINTERS),
        Kind::Elements | Kind::Entries => syntax::deep_box_content(&node.ty).is_none(),
        _ => false,
    }
}

/// The rules that the verdict on `node` passes through, in the order that the core expects.
///
/// A suspect that none of them takes gets its error from the field's handler.
fn rules(cx: &Context<'_>, node: &Tree) -> Vec<&'static str> {
    if node.kind != Kind::Applied {
        return vec!["MappableItemByItem"];
    }
    let has_a_shape = match syntax::is_named(&node.ty, syntax::CELLS) {
        true if node.any(&|leaf| may_be_a_variable(cx, leaf)) => "NotACellAtAVariable",
        true => "NotACell",
        false => "MappableInAField",
    };
    let mut rules = vec![has_a_shape, "HidesNoStructure"];
    let is_map = syntax::is_named(&node.ty, syntax::MAPS);
    let needs_bounds = is_map || may_lack_a_bound(node);
    // Each rule takes time to check, and the only parameter of a type is seldom `fixed`.
    if node.parts.len() > 1 || node.has_variable() || needs_bounds {
        rules.push("ChangesOnlyWhereMapped");
    }
    if is_map && matches!(&node.parts[..], [Some(key), _, ..] if key.kind != Kind::Closed) {
        // No bound would help a key that changes, so this rule also takes the verdict that is meant
        // for `HasItsBounds`.
        rules.push("ChangesOnlyWhereMapped");
    } else if needs_bounds {
        rules.push("HasItsBounds");
    }
    rules
}

/// The question whether the outermost level of `node` fits its written arguments.
///
/// With a `spelling` it is about a conversion, in which only the variables change.
fn written(cx: &Context<'_>, node: &Tree, spelling: Option<Spelling<'_>>) -> TokenStream {
    let span = span_of(&node.ty);
    let rt = cx.rt_at(span);
    let types = |ty: &Type| match spelling {
        Some(spell) => [spell(ty), spell(ty)],
        None => [ty.to_token_stream(), cx.retarget(ty)],
    };
    let stand_ins = list(node.parts.iter().map(|part| {
        let Some(part) = part else { return quote!(#rt::Constant) };
        let [source, target] = types(&part.ty);
        match part.kind {
            Kind::Closed if cx.may_be_const(&part.ty) => quote!(#rt::Unsure),
            Kind::Closed => quote!(#rt::Keep<#source>),
            _ if spelling.is_some() && !part.has_variable() => quote!(#rt::Keep<#source>),
            _ if part.is_leaf() => quote!(#rt::Exactly<#source, #target>),
            _ => quote!(#rt::Unfit),
        }
    }));
    let [source, target] = types(&node.ty);
    quote_spanned!(span=> #rt::Written::<#source, #target, #stand_ins, _>(#rt::PhantomData))
}

/// The `handler` that converts `node`, unless [`prove`] has an error for that type.
pub(super) fn unless_refused(
    cx: &Context<'_>,
    node: &Tree,
    spelling: Spelling<'_>,
    handler: TokenStream,
) -> TokenStream {
    if !cx.item.is_unknown(node) {
        return handler;
    }
    let question = written(cx, node, Some(spelling));
    quote!(#question.find_suspect().unless_refused(#handler))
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
