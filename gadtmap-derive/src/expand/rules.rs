//! Asks the compiler to check the rules that tokens alone cannot.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Type};

use super::Context;
use super::spans::{generated, span_of};
use crate::model::{Kind, Tree, Variant, syntax};
use crate::tokens::{self, is_same, show};

const VARIABLES: &[&str] = &["A", "B", "C", "D", "E", "F", "G", "H"];

/// Common field types that need not be asked about, which saves compile time.
const PLAIN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64",
    "usize", "String",
];

/// Parameters that variables stand for are `Data`, no index mentions a proper GADT, and no type
/// that is held whole mentions a variable.
pub(super) fn prove_legal(cx: &Context<'_>) -> TokenStream {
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
    let not_proper = applied.map(|ty| ask(cx, ty, span_of(ty), "not_proper", "is_proper"));
    let nodes = cx.item.variants.iter().flat_map(Variant::trees).flat_map(Tree::nodes);
    let with_variables = nodes.filter(|node| node.kind == Kind::Applied && node.has_variable());
    let others =
        with_variables.map(|node| &node.ty).filter(|ty| !syntax::is_local(ty, &cx.item.name));
    let in_parts = others.map(|ty| ask(cx, ty, span_of(ty), "in_parts", "is_whole"));
    quote! {
        fn prove_legal() {
            #(#rt::rules::holds_data::<#tied>();)*
            #(#not_proper)*
            #(#in_parts)*
        }
    }
}

/// Passes the probe's answer to `question` about `ty` to the `rule` that must accept it.
fn ask(cx: &Context<'_>, ty: impl ToTokens, span: Span, rule: &str, question: &str) -> TokenStream {
    let (rt, rule, question) = (cx.rt_at(span), Ident::new(rule, span), Ident::new(question, span));
    quote_spanned!(span=> #rt::rules::#rule(#rt::probe::Probe::<#ty>::NEW.#question());)
}

/// A statement for each body that takes the value apart. Its error replaces rustc's many.
pub(super) fn without_drop(cx: &Context<'_>) -> TokenStream {
    let span = generated(&cx.item.name).span();
    ask(cx, Ident::new("Self", span), span, "without_drop", "has_drop")
}

/// A type that looks closed holds no variable. One that did would be kept, unchecked.
pub(super) fn no_stray_variables(cx: &Context<'_>) -> TokenStream {
    let mut suspects: Vec<&Type> = Vec::new();
    for tree in cx.item.variants.iter().flat_map(Variant::trees) {
        for node in tree.nodes().into_iter().filter(|node| node.kind == Kind::Closed) {
            for suspect in suspects_in(cx, node, std::ptr::eq(node, tree)) {
                if !suspects.contains(&suspect) {
                    suspects.push(suspect);
                }
            }
        }
    }
    let asserts = suspects.into_iter().map(|ty| {
        let rt = cx.rt_at(span_of(ty));
        let message = format!(
            "`{}` is or holds a variable that is not declared: name the variable in the field, and in \
             `#[gadt(exists(..))]` on the constructor",
            show(ty),
        );
        quote_spanned! {span_of(ty)=>
            const _: () = #rt::assert!(!#rt::probe::Probe::<#ty>::HOLDS_VARIABLE, "{}", #message);
        }
    });
    asserts.collect()
}

/// The parts of a closed type to ask about. They are asked in a const, so they have no generics.
fn suspects_in<'t>(cx: &Context<'_>, closed: &'t Tree, is_whole: bool) -> Vec<&'t Type> {
    let is_concrete = |ty: &Type| !tokens::has_lifetime(ty) && !cx.item.generics.mentions_any(ty);
    // A bare name among arguments may be a const, so it is asked only where a variable is likely.
    let mut named = syntax::subtypes(&closed.ty);
    named.retain(|ty| {
        let is_variable = syntax::arguments(ty).is_empty() && syntax::is_named(ty, VARIABLES);
        is_variable && is_concrete(ty) && cx.item.needs_check()
    });
    let is_type = is_whole || !cx.is_const(&closed.ty);
    if named.is_empty()
        && is_type
        && is_concrete(&closed.ty)
        && !syntax::is_named(&closed.ty, PLAIN)
    {
        named.push(&closed.ty);
    }
    named
}
