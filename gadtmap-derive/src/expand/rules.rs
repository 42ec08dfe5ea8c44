//! Asks the compiler to check the rules that tokens alone cannot.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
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

/// Parameters that variables stand for are `Data`, and no index mentions a proper GADT.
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
    let not_proper = in_indices.filter(|ty| !syntax::arguments(ty).is_empty()).map(|ty| {
        let rt = cx.rt_at(span_of(ty));
        quote_spanned!(span_of(ty)=> #rt::rules::not_proper(#rt::probe::Probe::<#ty>::NEW.is_proper());)
    });
    quote! {
        fn prove_legal() {
            #(#rt::rules::holds_data::<#tied>();)*
            #(#not_proper)*
        }
    }
}

/// A statement for each body that takes the value apart. Its error replaces rustc's many.
pub(super) fn without_drop(cx: &Context<'_>) -> TokenStream {
    let span = generated(&cx.item.name).span();
    let rt = cx.rt_at(span);
    quote_spanned!(span=> #rt::rules::without_drop(#rt::probe::Probe::<Self>::NEW.has_drop());)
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
    let is_concrete = |ty: &Type| {
        !tokens::has_lifetime(ty)
            && !tokens::names(ty).iter().any(|it| cx.item.generics.declares(it))
    };
    // A bare name among arguments may be a const, so it is asked only where a variable is likely.
    let mut named = syntax::subtypes(&closed.ty);
    named.retain(|ty| {
        let is_variable = syntax::ident(ty).is_some() && syntax::is_named(ty, VARIABLES);
        is_variable && is_concrete(ty) && cx.item.needs_check()
    });
    let may_be_const = !is_whole
        && syntax::path(&closed.ty)
            .is_some_and(|path| path.segments.iter().all(|segment| segment.arguments.is_none()));
    if named.is_empty()
        && !may_be_const
        && is_concrete(&closed.ty)
        && !syntax::is_named(&closed.ty, PLAIN)
    {
        named.push(&closed.ty);
    }
    named
}
