//! Gives one error for a macro in a field's type that hides a mapped parameter.
//!
//! Suppose that a field has the type `children!()`, which expands to `Vec<T>`. The derive cannot
//! expand the macro. It sees no `T`, so it takes the field for a closed type, which a map leaves
//! alone.
//!
//! To catch this, the derive has rustc expand the macro in an impl:
//! `impl<T> Field<0> for Tree<T> { type Expanded = children!(); }`. The field's real type in the
//! target is then `<Tree<U> as Field<0>>::Expanded`, and a rule compares that with the type that
//! the derive has assumed.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;

use super::Context;
use super::spans::span_of;
use crate::model::{Field, Health, Tree};
use crate::tokens;

/// The field types that contain a macro call. The list is empty if the type has no engine
/// parameter, or already has an error.
fn types_with_macros<'c>(cx: &Context<'c>) -> Vec<&'c Type> {
    let is_mapped = cx.item.health == Health::Sound && !cx.item.generics.engine.is_empty();
    let types = cx.item.fields().filter_map(Field::tree).map(|tree| &tree.ty);
    types.filter(|ty| is_mapped && cx.may_call_macro && tokens::has_macro(ty)).collect()
}

/// Declares the private trait `Field<N>`, with an impl for each field type that contains a macro
/// call. `Expanded` is that field type, for any arguments of the derived type.
pub(super) fn declare(cx: &Context<'_>) -> Option<TokenStream> {
    let (types, name) = (types_with_macros(cx), cx.type_name("Field"));
    let impls = types.iter().enumerate().map(|(number, ty)| {
        let header = cx.header(&quote!(#name<#number>));
        quote!(#header { type Expanded = #ty; })
    });
    let rt = &cx.rt;
    (!types.is_empty())
        .then(|| quote!(trait #name<const N: #rt::usize> { type Expanded; } #(#impls)*))
}

/// Writes the probe that compares two types of a field in the target: the one that the derive
/// assumes, and the real one. `number` is the position of `ty` in [`types_with_macros`].
fn probe(cx: &Context<'_>, number: usize, ty: &Type) -> TokenStream {
    let (span, name) = (span_of(ty), cx.type_name("Field"));
    let (rt, assumed, target) = (cx.rt_at(span), cx.retarget(ty), cx.retarget(&cx.source));
    quote_spanned!(span=> #rt::probe::Probe::<#assumed, <#target as #name<#number>>::Expanded>::NEW)
}

/// Writes the statements that prove that each field with a macro call has, in the target, the type
/// that the derive assumes: `HidesNoParameter::proof(probe.differs());`.
pub(super) fn prove(cx: &Context<'_>) -> TokenStream {
    let proofs = types_with_macros(cx).into_iter().enumerate().map(|(number, ty)| {
        let (span, probe) = (span_of(ty), probe(cx, number, ty));
        let rt = cx.rt_at(span);
        quote_spanned!(span=> #rt::rules::HidesNoParameter::proof(#probe.differs());)
    });
    proofs.collect()
}

/// Wraps the new `value` of `field` in `probe.same(value)`, if the field's type has a macro call.
/// That compiles even if the assumed type is wrong, so [`prove`] gives the only error.
pub(super) fn trusted(cx: &Context<'_>, field: &Field, value: TokenStream) -> TokenStream {
    let calls_macro = |tree: &&Tree| cx.may_call_macro && tokens::has_macro(&tree.ty);
    let Some(tree) = field.tree().filter(calls_macro) else { return value };
    let Some(number) = types_with_macros(cx).iter().position(|&ty| *ty == tree.ty) else {
        return value;
    };
    let probe = probe(cx, number, &tree.ty);
    quote!(#probe.same(#value))
}
