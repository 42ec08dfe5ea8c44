//! `Data`, for whichever instances of the type have its supertraits.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::tokens;

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, source, .. } = cx;
    let (header, any) = (cx.header(&quote!(#rt::Data)), cx.lifetime());
    // The binder keeps a false bound from being an error: the impl just does not apply.
    let header = quote!(#header for<#any> #source: #rt::Storable,);
    let mapped = &item.generics.mapped;
    if mapped.is_empty() || !item.generics.admits_variables {
        return quote!(#header {});
    }

    let canonical = tokens::substitute(source, &mut |name| {
        item.generics.position(name).map(|_| quote!(#rt::vars::A))
    });
    let (value, run) = (cx.local("value"), cx.local("run"));
    quote! {
        #header #(#mapped: #rt::Data,)* for<#any> #canonical: #rt::Storable, {
            const CODEC: #rt::Codec<Self> = #rt::Codec::structure::<#canonical>();

            fn remap_ref(#value: &#rt::Value, #run: &#rt::Run<'_>)
                -> #rt::Option<#rt::Result<#rt::Value, #rt::Stopped>>
            {
                #rt::probe::Probe::<#canonical>::NEW.remap_ref(#value, #run)
            }
        }
    }
}
