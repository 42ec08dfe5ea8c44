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
                type Open = Self;
                type Opened = ();
                const STORAGE: #rt::Storage<Self, Self> = #rt::Storage::whole(#rt::probe::Probe::<Self>::HASH);
            }
        };
    }

    let with_variables = |source: &TokenStream| {
        tokens::substitute(source, &mut |name| {
            generics.position(name).map(|_| quote!(#rt::vars::A))
        })
    };
    let (params, open, opened) = (generics.changing(), with_variables(source), cx.param_list());
    let sized = generics.unsized_tail.iter().map(|tail| with_variables(&quote!(#tail: #rt::Sized)));
    // With the binder, a false bound only keeps the impl from applying.
    let associated = generics.associated().map(|(_, ty)| {
        let (lifetime, opened) = (cx.lifetime(), with_variables(&quote!(#ty)));
        quote!(#ty: #rt::Data, for<#lifetime> #opened: #rt::Data)
    });
    quote! {
        #header #(#params: #rt::Data,)* #(#sized,)* #(#associated,)* Self: 'static {
            type Open = #open;
            type Opened = #opened;
            const STORAGE: #rt::Storage<Self, #open> =
                #rt::Storage::in_parts(#rt::probe::Probe::<#open>::HASH, #rt::probe::Probe::<Self, #open>::MAP_REF);
        }
    }
}
