//! Writes the impl of `Stored`, which lets a variable hold a value of the type.
//!
//! The core implements `Data` for each `Stored` type that has the supertraits of `Data`. So
//! `Tree<i64>` can be `Data` while `Tree<Rc<i64>>` is not.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use crate::tokens;

/// Writes the impl, which names the type's canonical form: `type Canonical = Tree<A>;`. A type
/// whose bounds a variable does not meet is sealed, and has `type Canonical = Self;`.
pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, source, .. } = cx;
    let (generics, header) = (&item.generics, cx.header(&quote!(#rt::Stored)));
    if !generics.admits_variables() {
        return quote! {
            #header {
                type Canonical = Self;
                type CanonicalParams = ();
                const STORAGE: #rt::Storage<Self, Self> = #rt::Storage::without_canonical_form(#rt::probe::Probe::<Self>::HASH);
            }
        };
    }

    let with_variables = |source: &TokenStream| {
        tokens::substitute(source, &mut |name| {
            generics.position(name).map(|_| quote!(#rt::vars::A))
        })
    };
    let (params, canonical, canonical_params) =
        (generics.changing(), with_variables(source), cx.param_list());
    let sized = generics.unsized_tail.iter().map(|tail| with_variables(&quote!(#tail: #rt::Sized)));
    // With `for<'a>`, a false bound on an associated type of the variable only keeps the impl from
    // applying.
    let associated = generics.associated().map(|(_, ty)| {
        let (lifetime, canonical) = (cx.lifetime(), with_variables(&quote!(#ty)));
        quote!(#ty: #rt::Data, for<#lifetime> #canonical: #rt::Data)
    });
    quote! {
        #header #(#params: #rt::Data,)* #(#sized,)* #(#associated,)* Self: 'static {
            type Canonical = #canonical;
            type CanonicalParams = #canonical_params;
            const STORAGE: #rt::Storage<Self, #canonical> =
                #rt::Storage::with_canonical_form(#rt::probe::Probe::<#canonical>::HASH, #rt::probe::Probe::<Self, #canonical>::MAP_REF);
        }
    }
}
