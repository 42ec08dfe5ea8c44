//! `Stored`, which makes `Data` of whichever instances of the type have its supertraits.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::tokens;

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, source, .. } = cx;
    let (generics, header) = (&item.generics, cx.header(&quote!(#rt::Stored)));
    if !generics.admits_variables() {
        return quote! {
            #header {
                type Erased = Self;
                type ErasedParams = ();
                const STORAGE: #rt::Storage<Self, Self> = #rt::Storage::sealed(#rt::probe::Probe::<Self>::HASH);
            }
        };
    }

    let with_variables = |source: &TokenStream| {
        tokens::substitute(source, &mut |name| {
            generics.position(name).map(|_| quote!(#rt::vars::A))
        })
    };
    let (params, erase, erased) = (generics.changing(), with_variables(source), cx.param_list());
    let sized = generics.unsized_tail.iter().map(|tail| with_variables(&quote!(#tail: #rt::Sized)));
    // With the binder, a false bound only keeps the impl from applying.
    let associated = generics.associated().map(|(_, ty)| {
        let (lifetime, erased) = (cx.lifetime(), with_variables(&quote!(#ty)));
        quote!(#ty: #rt::Data, for<#lifetime> #erased: #rt::Data)
    });
    quote! {
        #header #(#params: #rt::Data,)* #(#sized,)* #(#associated,)* Self: 'static {
            type Erased = #erase;
            type ErasedParams = #erased;
            const STORAGE: #rt::Storage<Self, #erase> =
                #rt::Storage::in_parts(#rt::probe::Probe::<#erase>::HASH, #rt::probe::Probe::<Self, #erase>::MAP_REF);
        }
    }
}
