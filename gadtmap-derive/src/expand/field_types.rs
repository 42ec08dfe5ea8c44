//! Gives one error for a type that cannot be mapped, however many fields have it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Type};

use super::Context;
use super::handler::TypeWriter;
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Field, Kind, Tree};
use crate::syntax;
use crate::tokens::show;
use crate::type_level::list;

/// The statement that asks about each such type, and leaves the proof that [`if_no_fault`] needs.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let (rt, cleared) = (&cx.rt, cx.local("no_fault"));
    let subtrees = cx.item.fields().filter_map(Field::tree).flat_map(Tree::subtrees);
    let mut asked: Vec<&Tree> = Vec::new();
    for subtree in
        subtrees.filter(|subtree| cx.item.is_unknown(subtree) || may_lack_a_bound(subtree))
    {
        if !asked.iter().any(|earlier| earlier.ty == subtree.ty && earlier.kind == subtree.kind) {
            asked.push(subtree);
        }
    }
    // A type that has no shape often lacks `Clone` too, so the pointer around it is asked later.
    asked.sort_by_key(|subtree| !cx.item.is_unknown(subtree));
    let mut proofs = Vec::from_iter(asked.iter().enumerate().map(|(position, subtree)| {
        let span = span_of(&subtree.ty);
        let rt = cx.rt_at(span);
        let mut question = match (&subtree.kind, &subtree.ty) {
            (Kind::Applied, _) => written(cx, subtree, None),
            (_, ty) => quote_spanned!(span=> #rt::probe::Probe::<#ty>::NEW),
        };
        // What may only repeat an earlier slip is asked only if all is well so far.
        let may_repeat = |earlier: &&Tree| {
            !cx.item.is_unknown(subtree) || syntax::has_same_name(&earlier.ty, &subtree.ty)
        };
        if asked[..position].iter().any(may_repeat) {
            question = if_no_fault(cx, subtree, &question);
        }
        let verdict = quote_spanned!(span=> #question.find_fault());
        let verdict = rules(cx, subtree).into_iter().fold(verdict, |verdict, rule| {
            let rule = Ident::new(rule, span);
            quote_spanned!(span=> #rt::#rule::proof(#verdict))
        });
        let proof = quote_spanned!(span=> #verdict.0);
        if position == 0 { proof } else { if_no_fault(cx, subtree, &proof) }
    }));
    let Some(last) = proofs.pop() else { return quote!(let #cleared = #rt::NoFault;) };
    quote!(let #cleared = if false { #(let #cleared = #proofs;)* #last } else { #rt::NoFault };)
}

/// `value`, whose errors belong to `tree`. rustc ignores them if [`prove`] has found a slip.
///
/// rustc takes a tuple that holds an error for an error itself, and checks it faster than a call.
pub(super) fn if_no_fault(cx: &Context<'_>, tree: &Tree, value: &TokenStream) -> TokenStream {
    let span = span_of(&tree.ty);
    let cleared = located(cx.local("no_fault"), span);
    quote_spanned!(span=> (#cleared, #value).1)
}

/// Whether `subtree` is a shared pointer, or a container that is mapped item by item.
fn may_lack_a_bound(subtree: &Tree) -> bool {
    match subtree.kind {
        Kind::Applied => syntax::is_named(&subtree.ty, syntax::POINTERS),
        Kind::Elements | Kind::Entries => syntax::deep_box_content(&subtree.ty).is_none(),
        _ => false,
    }
}

/// The rules that the verdict on `subtree` passes through, in the order that the core expects.
///
/// A suspect that none of them takes gets its error from the field's handler.
fn rules(cx: &Context<'_>, subtree: &Tree) -> Vec<&'static str> {
    if subtree.kind != Kind::Applied {
        return vec!["MappableItemByItem"];
    }
    let has_a_shape = match syntax::is_named(&subtree.ty, syntax::CELLS) {
        true if subtree.any(&|leaf| may_be_a_variable(cx, leaf)) => "NotACellAtAVariable",
        true => "NotACell",
        false => "MappableInAField",
    };
    let mut rules = vec![has_a_shape, "HidesNoStructure"];
    let is_map = syntax::is_named(&subtree.ty, syntax::MAPS);
    let needs_bounds = is_map || may_lack_a_bound(subtree);
    // Each rule takes time to check, and the only parameter of a type is seldom `fixed`.
    if subtree.parts.len() > 1 || subtree.has_variable() || needs_bounds {
        rules.push("ChangesOnlyWhereMapped");
    }
    if is_map && matches!(&subtree.parts[..], [Some(key), _, ..] if key.kind != Kind::Closed) {
        // No bound would help a key that changes, so this rule also takes the verdict that is meant
        // for `HasItsBounds`.
        rules.push("ChangesOnlyWhereMapped");
    } else if needs_bounds {
        rules.push("HasItsBounds");
    }
    rules
}

/// The question whether the outermost level of `subtree` fits its written arguments.
///
/// With a `spelling` it is about a conversion, in which only the variables change.
fn written(cx: &Context<'_>, subtree: &Tree, spelling: Option<TypeWriter<'_>>) -> TokenStream {
    let span = span_of(&subtree.ty);
    let rt = cx.rt_at(span);
    let types = |ty: &Type| match spelling {
        Some(write_type) => [write_type(ty), write_type(ty)],
        None => [ty.to_token_stream(), cx.retarget(ty)],
    };
    let stand_ins = list(subtree.parts.iter().map(|part| {
        let Some(part) = part else { return quote!(#rt::ConstArgument) };
        let [source, target] = types(&part.ty);
        match part.kind {
            Kind::Closed if cx.may_be_const(&part.ty) => quote!(#rt::TypeOrConst),
            Kind::Closed => quote!(#rt::Keep<#source>),
            _ if spelling.is_some() && !part.has_variable() => quote!(#rt::Keep<#source>),
            _ if part.is_leaf() => quote!(#rt::FitsExactly<#source, #target>),
            _ => quote!(#rt::FitsAnything),
        }
    }));
    let [source, target] = types(&subtree.ty);
    quote_spanned!(span=> #rt::FieldTypeQuery::<#source, #target, #stand_ins, _>(#rt::PhantomData))
}

/// The `handler` that converts `subtree`, unless [`prove`] has an error for that type.
pub(super) fn unless_refused(
    cx: &Context<'_>,
    subtree: &Tree,
    spelling: TypeWriter<'_>,
    handler: TokenStream,
) -> TokenStream {
    if !cx.item.is_unknown(subtree) {
        return handler;
    }
    let question = written(cx, subtree, Some(spelling));
    quote!(#question.find_fault().unless_refused(#handler))
}

/// Whether `leaf` is a variable, or a parameter that would still be an index if it were `fixed`.
fn may_be_a_variable(cx: &Context<'_>, leaf: &Tree) -> bool {
    let generics = &cx.item.generics;
    let Kind::Param(position) = leaf.kind else { return matches!(leaf.kind, Kind::Variable(_)) };
    let written = generics.written_at(&generics.engine[position].name);
    let has_variable_there =
        |own: &Tree| matches!(own.parts.get(written), Some(Some(it)) if it.has_variable());
    position >= generics.arity()
        || cx
            .item
            .applied_types()
            .any(|(_, subtree)| cx.item.is_own(subtree) && has_variable_there(subtree))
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
            pub trait #rule<FindsFault: ?#rt::Sized> { type Proof; }
            #[diagnostic::do_not_recommend]
            impl #rule<()> for ((),) { type Proof = (); }
            impl<#declarations> #implemented where #(#declared,)* for<#lifetime> (): #rule<Self> {
                type Proof = <() as #rule<Self>>::Proof;
            }
        };
    })
}
