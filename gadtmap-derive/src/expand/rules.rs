//! Asks the compiler to check the rules that tokens alone cannot.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Context;
use super::handler::{Handlers, Use};
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Health, Kind, Tree, Variant};
use crate::syntax;
use crate::tokens::{self, is_same, show};

/// Parameters that variables stand for are `Data`, no index mentions a proper GADT, no type that
/// is held whole mentions a variable, and no alias copies one.
pub(super) fn prove_legal(cx: &Context<'_>) -> Option<TokenStream> {
    if cx.item.health != Health::Sound || !cx.item.needs_check() {
        return None;
    }
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    let mut tied: Vec<Ident> = Vec::new();
    for index in cx.item.indices().filter(|index| index.tree.has_variable()) {
        let names = [index.param.clone()].into_iter().chain(tokens::names(&index.tree.ty));
        for param in names.filter(|name| generics.declares_type(name)) {
            if !tied.iter().any(|seen| is_same(seen, &param)) {
                tied.push(param);
            }
        }
    }
    let in_indices = cx.item.indices().flat_map(|index| syntax::subtypes(&index.tree.ty));
    let applied = in_indices.filter(|ty| !syntax::arguments(ty).is_empty());
    let not_proper = applied.map(|ty| ask(cx, ty, span_of(ty), "NotProper", "is_proper"));
    let with_variables = cx.item.variants.iter().flat_map(|variant| {
        let subtrees = variant.trees().flat_map(Tree::subtrees);
        let others =
            subtrees.filter(|subtree| cx.item.is_unknown(subtree) && subtree.has_variable());
        others.map(move |subtree| {
            let in_parts = ask(cx, &subtree.ty, span_of(&subtree.ty), "HeldInParts", "is_sealed");
            let copies_none = copies_no_variable(cx, variant, subtree);
            quote!(#in_parts #copies_none)
        })
    });
    Some(quote! {
        fn prove_legal() {
            #(<#tied as #rt::rules::HoldsData>::proof();)*
            #(#not_proper)*
            #(#with_variables)*
        }
    })
}

/// An argument that is named like a const is kept whatever it is, so an alias could hide a variable
/// there. With another type in the variable's place, it would then no longer fit.
fn copies_no_variable(cx: &Context<'_>, variant: &Variant, subtree: &Tree) -> Option<TokenStream> {
    subtree
        .parts
        .iter()
        .flatten()
        .find(|part| part.kind == Kind::Closed && cx.may_be_const(&part.ty))?;
    let is_variable =
        |name: &Ident| variant.variables.iter().any(|variable| is_same(variable, name));
    let to = |ty: &Type| tokens::substitute(ty, &mut |name| is_variable(name).then(|| quote!(())));
    let using = Use::Convert { from: &Type::to_token_stream, to: &to };
    let handler = Handlers { cx, variant, using }.of(subtree);
    let (span, source, target) = (span_of(&subtree.ty), &subtree.ty, to(&subtree.ty));
    let rt = cx.rt_at(span);
    Some(quote_spanned!(span=> #rt::rules::copies_no_variable::<#source, #target, _>(#handler);))
}

/// Passes the probe's answer to `question` about `ty` to the `rule` that must accept it.
fn ask(cx: &Context<'_>, ty: impl ToTokens, span: Span, rule: &str, question: &str) -> TokenStream {
    let (rt, rule, question) = (cx.rt_at(span), Ident::new(rule, span), Ident::new(question, span));
    quote_spanned!(span=> #rt::rules::#rule::proof(#rt::probe::Probe::<#ty>::NEW.#question());)
}

/// A statement for each body that takes the value apart. Its error replaces rustc's many.
pub(super) fn without_drop(cx: &Context<'_>) -> TokenStream {
    let span = generated(&cx.item.name).span();
    let proof = ask(cx, Ident::new("Self", span), span, "WithoutDrop", "has_drop");
    quote!(if false { #proof })
}

/// An error that stands only if the crate is missing, since the attribute that erases it is there.
pub(super) fn crate_is_found(cx: &Context<'_>) -> TokenStream {
    let rt = &cx.rt;
    quote! {
        #[#rt::remove_item]
        const _: () =
            ::core::compile_error!("the derive cannot find `gadtmap`: add `#[gadt(crate = path::to::gadtmap)]` to the type");
    }
}

/// Says how to import a variable that is missing, where rustc advises a type parameter.
pub(super) fn variables_are_found(cx: &Context<'_>) -> TokenStream {
    let name = cx.type_name("Name");
    let checks = cx.item.variables().into_iter().map(|variable| {
        let (span, found) = (generated(variable).span(), cx.found(variable));
        // Two names for one variable would let the compiler mix up their values.
        let import = syntax::path_of_variable(variable).map_or_else(
            || {
                "under that name one of `gadtmap::vars` that this constructor does not use"
                    .to_owned()
            },
            |path| format!("`{path}`"),
        );
        let message = format!("the variable `{variable}` is not in scope: import {import}");
        let rt = cx.rt_at(span);
        quote_spanned! {span=>
            const _: () = {
                enum #name {}
                impl #rt::probe::NamesVariable<#found> for #name {}
                #rt::rules::deny(#rt::probe::Probe::<#name>::IS_MISSING, #message)
            };
        }
    });
    checks.collect()
}

/// Where the type recurses at a variable, that meets its bounds. Only the compiler can tell std's
/// `Ord` from a trait of the user's.
pub(super) fn variables_meet_bounds(cx: &Context<'_>) -> TokenStream {
    let any = cx.type_name("Any");
    let mut doubts = cx.item.doubtful_bounds();
    // The predicates cover every variable. One of them is enough for an error.
    doubts.sort_by_cached_key(|(.., bound)| bound.to_string());
    doubts.dedup_by_key(|(.., bound)| bound.to_string());
    let checks = doubts.into_iter().map(|(param, variable, bound)| {
        let variable = located(cx.found(variable), bound.span());
        let message = format!(
            "this type recurses at a variable, and no variable meets `{param}: {}`",
            show(bound)
        );
        quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = "a variable has only the traits of `Data`, `Eq` and `Hash`",
                    note = "remove the bound, and keep the trait's methods in a `#[gadt(default)]` field of each constructor that needs them",
                )]
                trait MetByAVariable { const PROOF: () = (); }
                #[diagnostic::do_not_recommend]
                impl<#any: #bound> MetByAVariable for #any {}
                <#variable as MetByAVariable>::PROOF
            };
        }
    });
    checks.collect()
}

/// No type that looks closed holds a variable, which would go unchecked.
pub(super) fn no_stray_variables(cx: &Context<'_>) -> TokenStream {
    let mut suspects: Vec<&Type> = Vec::new();
    for tree in
        cx.item.variants.iter().flat_map(Variant::trees).filter(|_| cx.item.health == Health::Sound)
    {
        for subtree in tree.subtrees().into_iter().filter(|subtree| subtree.kind == Kind::Closed) {
            if std::ptr::eq(subtree, tree)
                || !cx.may_be_const(&subtree.ty)
                || is_likely_a_variable(cx, &subtree.ty)
            {
                add_suspects(cx, &subtree.ty, &mut suspects);
            }
        }
    }
    let checks = suspects.iter().map(|&ty| {
        let rt = cx.rt_at(span_of(ty));
        // A variable inside it that is asked about has its own error.
        let inside = syntax::subtypes(ty).into_iter().skip(1).filter(|it| suspects.contains(it));
        let message = format!(
            "`{}` is or holds a variable that is not declared: name the variable in the field, and in \
             `#[gadt(exists(..))]` on the constructor",
            show(ty),
        );
        // A macro may name a parameter. That is another error, and needs no second one here.
        let generics = &cx.item.generics;
        let calls_macro = cx.may_call_macro && tokens::has_macro(ty);
        let params = generics.names().filter(|it| calls_macro && generics.declares_type(it));
        let params = params.map(generated);
        quote_spanned! {span_of(ty)=>
            const _: () = {
                #(type #params = ();)*
                #rt::rules::deny(
                    #rt::probe::Probe::<#ty>::IS_VARIABLE
                        | #rt::probe::Probe::<#ty>::HOLDS_VARIABLE
                            #(& !#rt::probe::Probe::<#inside>::IS_VARIABLE)*,
                    #message,
                )
            };
        }
    });
    checks.collect()
}

/// A bare capital among arguments may be a const, so it is asked only where a variable is likely.
fn is_likely_a_variable(cx: &Context<'_>, ty: &Type) -> bool {
    cx.item.needs_check() && syntax::is_named(ty, syntax::VARIABLES)
}

/// The parts of a closed type to ask about. They are asked in a const, so they have no generics.
///
/// Std's containers are taken apart here, since asking one would prove `Data` of its items.
fn add_suspects<'t>(cx: &Context<'_>, ty: &'t Type, suspects: &mut Vec<&'t Type>) {
    // It is not `Data`, so like a foreign type it is never looked into.
    if syntax::is_named(ty, &["Rc"]) {
        return;
    }
    let is_container = syntax::path(ty).is_none()
        || syntax::is_named(ty, syntax::WRAPPERS)
        || syntax::deep_box_content(ty).is_some_and(|it| !cx.may_be_const(it));
    let is_concrete = cx.is_concrete(ty);
    if is_concrete && !is_container {
        if !syntax::is_named(ty, syntax::PLAIN) && !suspects.contains(&ty) {
            suspects.push(ty);
        }
        return;
    }
    for (position, part) in syntax::items(ty).into_iter().enumerate() {
        if let Some(part) = part.filter(|part| cx.is_surely_a_type(part, position, ty)) {
            add_suspects(cx, part, suspects);
        }
    }
}
