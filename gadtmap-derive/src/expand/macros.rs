//! Gives one error for a macro in a field's type that hides a mapped parameter.
//!
//! The derive cannot expand `children!()`, so it takes that for a closed type. To learn what the
//! field really is in the mapped type, it has rustc expand the macro in an impl.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use super::Context;
use super::spans::span_of;
use crate::model::{Field, Health, Tree};
use crate::tokens;

/// The fields' types that call a macro, if anything is mapped.
fn suspects<'c>(cx: &Context<'c>) -> Vec<&'c Type> {
    let is_mapped = cx.item.health == Health::Sound && !cx.item.generics.engine.is_empty();
    let types = cx.item.fields().filter_map(Field::tree).map(|tree| &tree.ty);
    types.filter(|ty| is_mapped && cx.may_call_macro && tokens::has_macro(ty)).collect()
}

/// A private trait that names each of those types, at any parameters.
pub(super) fn declare(cx: &Context<'_>) -> Option<TokenStream> {
    let (types, name) = (suspects(cx), cx.type_name("Field"));
    let impls = types.iter().enumerate().map(|(number, ty)| {
        let header = cx.header(&quote!(#name<#number>));
        quote!(#header { type Expanded = #ty; })
    });
    let rt = &cx.rt;
    (!types.is_empty())
        .then(|| quote!(trait #name<const N: #rt::usize> { type Expanded; } #(#impls)*))
}

/// The probe that compares what the derive takes the mapped field for with what it is.
fn probe(cx: &Context<'_>, number: usize, ty: &Type) -> TokenStream {
    let (span, name) = (span_of(ty), cx.type_name("Field"));
    let (rt, assumed, target) = (cx.rt_at(span), cx.retarget(ty), cx.retarget(&cx.source));
    quote_spanned!(span=> #rt::probe::Probe::<#assumed, <#target as #name<#number>>::Expanded>::NEW)
}

/// The statements that prove the two to be one.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let proofs = suspects(cx).into_iter().enumerate().map(|(number, ty)| {
        let (span, probe) = (span_of(ty), probe(cx, number, ty));
        let rt = cx.rt_at(span);
        quote_spanned!(span=> #rt::rules::HidesNoParameter::proof(#probe.differs());)
    });
    proofs.collect()
}

/// The new `value` of `field`, which takes that proof on trust.
pub(super) fn trusted(cx: &Context<'_>, field: &Field, value: TokenStream) -> TokenStream {
    let calls_macro = |tree: &&Tree| cx.may_call_macro && tokens::has_macro(&tree.ty);
    let Some(tree) = field.tree().filter(calls_macro) else { return value };
    let Some(number) = suspects(cx).iter().position(|&ty| *ty == tree.ty) else { return value };
    let probe = probe(cx, number, &tree.ty);
    quote!(#probe.same(#value))
}
