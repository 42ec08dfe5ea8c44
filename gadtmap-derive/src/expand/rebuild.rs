//! `Rebuild` and `RebuildRef`: the methods that pass each field to its handler.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Method, body, rules};

pub(super) fn by_value(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (sources, target) = (cx.param_list(), cx.retarget(&cx.source));
    let targets = cx.retarget(&sources);
    let header = cx.mapping_header(&TokenStream::new(), &quote!(#rt::Rebuild<#targets>));
    let (rebuild_kind, list, lifetime) =
        (cx.type_name("RebuildKind"), cx.type_name("List"), cx.lifetime());
    let kind = cx.type_name("WalkKind");
    let [params, check, rebuilder, then] =
        ["params", "check", "rebuilder", "then"].map(|name| cx.local(name));
    let handlers = quote!(#list: #rt::Handlers<#sources, #targets>);

    let (inline, walk) = (inline(cx), body::expand(cx, Method::Walk));
    // With nothing to map it is not taken apart, so it may have `Drop`.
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

pub(super) fn by_ref(cx: &Context<'_>) -> TokenStream {
    let (rt, sources, target) = (&cx.rt, cx.param_list(), cx.retarget(&cx.source));
    let targets = cx.retarget(&sources);
    let header =
        cx.mapping_header(&TokenStream::new(), &quote!(#rt::RebuildRef<#sources, #targets>));
    let (rebuild_kind, list, lifetime) =
        (cx.type_name("RebuildKind"), cx.type_name("List"), cx.lifetime());
    let (params, rebuilder) = (cx.local("params"), cx.local("rebuilder"));
    let (inline, body) = (inline(cx), body::expand(cx, Method::RebuildRef));
    let [concrete, generic] = cx.cloned();
    let clones_rest = cx.header(&quote!(#rt::ClonesRest));
    // The binder keeps a false bound from being an error: the impl just does not apply.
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

/// A wide enum's methods are large, and would be copied into each pointer and collection of it.
fn inline(cx: &Context<'_>) -> TokenStream {
    if cx.item.is_wide() { quote!(#[inline(never)]) } else { quote!(#[inline]) }
}

/// Whether a wide enum's map gets one more copy, which writes straight into a `Box`.
///
/// If each variant only wraps a struct, that struct would still be built on the stack and copied.
fn is_inlined_in_box(cx: &Context<'_>) -> bool {
    cx.item.is_wide() && cx.item.fields().count() > cx.item.variants.len()
}
