//! Writes the impls of `Rebuild` and `RebuildRef`, whose methods pass each field to its handler.
//!
//! The signatures are here, and the bodies come from `body.rs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Method, body, rules};

/// Writes `impl<T, U> Rebuild<(U, ())> for Expr<T>`, which has `walk_fields`, `rebuild_fields` and
/// `update_fields`.
pub(super) fn by_value(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (sources, target) = (cx.param_list(), cx.retarget(&cx.source));
    let targets = cx.retarget(&sources);
    let header = cx.mapping_header(&TokenStream::new(), &quote!(#rt::Rebuild<#targets>));
    let (rebuild_kind, list, lifetime) =
        (cx.type_name("RebuildKind"), cx.type_name("Handlers"), cx.lifetime());
    let kind = cx.type_name("WalkKind");
    let [params, check, rebuilder, then] =
        ["params", "check", "rebuilder", "then"].map(|name| cx.local(name));
    let handlers = quote!(#list: #rt::Handlers<#sources, #targets>);

    let (inline, walk) = (inline(cx), body::expand(cx, Method::Walk));
    // A type with no engine parameter is returned whole. It is never taken apart, so it may
    // implement `Drop`.
    let (rebuild, update) = if item.generics.engine.is_empty() {
        (quote!(#rt::Ok(self)), TokenStream::new())
    } else {
        let (guard, rebuild) = (rules::without_drop(cx), body::expand(cx, Method::Rebuild));
        (quote!(#guard #rebuild), body::expand(cx, Method::Update))
    };
    let signature = quote! {
        <#handlers, #rebuild_kind: #rt::RebuildKind>(self, #params: #list, #rebuilder: &#rt::Rebuilder<'_>) -> #rt::Result<#target, #rebuild_kind>
    };
    let rebuild = if is_inlined_in_box(cx) {
        quote! {
            #inline
            fn rebuild_fields #signature {
                <Self as #rt::Rebuild<#targets>>::rebuild_fields_inlined(self, #params, #rebuilder)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn rebuild_fields_inlined #signature { #rebuild }
        }
    } else {
        quote!(#inline fn rebuild_fields #signature { #rebuild })
    };
    let if_static = item.generics.borrows_nothing_else().then(|| {
        quote!(fn if_static(#then: &mut dyn #rt::IfStatic<#target>) where #targets: 'static { #then.then(); })
    });
    quote! {
        #header {
            type Remapped = #target;

            #inline
            fn walk_fields<#lifetime, #kind: #rt::WalkKind, #handlers>(
                &#lifetime self, #params: #list, #check: &mut #rt::Check<#lifetime>,
            ) {
                #walk
            }

            #rebuild

            #inline
            fn update_fields<#handlers>(&mut self, #params: #list, #rebuilder: &#rt::Rebuilder<'_>) {
                #update
            }

            #if_static
        }
    }
}

/// Writes the impls of `RebuildRef` and `ClonesRest`, which together let the type be mapped by
/// reference. `cloning.rs` decides which `Clone` bounds each of them gets.
pub(super) fn by_ref(cx: &Context<'_>) -> TokenStream {
    let (rt, sources, target) = (&cx.rt, cx.param_list(), cx.retarget(&cx.source));
    let targets = cx.retarget(&sources);
    let header =
        cx.mapping_header(&TokenStream::new(), &quote!(#rt::RebuildRef<#sources, #targets>));
    let (rebuild_kind, list, lifetime) =
        (cx.type_name("RebuildKind"), cx.type_name("Handlers"), cx.lifetime());
    let (params, rebuilder) = (cx.local("params"), cx.local("rebuilder"));
    let (inline, body) = (inline(cx), body::expand(cx, Method::RebuildRef));
    let [concrete, generic] = cx.cloned();
    let clones_rest = cx.header(&quote!(#rt::ClonesRest));
    // With `for<'a>`, a false `Clone` bound is no error. The impl just does not apply.
    quote! {
        #clones_rest #(for<#lifetime> #concrete: #rt::Clone,)* {}
        #header #(for<#lifetime> #generic: #rt::Clone,)* {
            type Target = #target;

            #inline
            fn rebuild_ref<#lifetime, #rebuild_kind: #rt::RebuildKind, #list: #rt::RefHandlers<#lifetime, #sources, #targets>>(
                &#lifetime self,
                #params: #list,
                #rebuilder: &#rt::Rebuilder<'_>,
            ) -> #rt::Result<#target, #rebuild_kind> {
                #body
            }
        }
    }
}

/// The `#[inline]` attribute of the methods. An enum with many variants gets `#[inline(never)]`,
/// since its methods are large, and would be copied into the code for each pointer or collection
/// that holds it.
fn inline(cx: &Context<'_>) -> TokenStream {
    if cx.item.is_wide() { quote!(#[inline(never)]) } else { quote!(#[inline]) }
}

/// Whether an enum with many variants also gets `rebuild_fields_inlined`. That is a second copy of
/// its map, which is inlined so that it can write its result straight into a `Box`.
///
/// The copy gains nothing if each variant only wraps a struct, since that struct would still be
/// built on the stack and then copied. So the enum must have more fields than variants.
fn is_inlined_in_box(cx: &Context<'_>) -> bool {
    cx.item.is_wide() && cx.item.fields().count() > cx.item.variants.len()
}
