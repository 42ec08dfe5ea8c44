//! Moves a body into an inner function that has a type parameter for each handler.
//!
//! A method gets its handlers as one list, so the type of each is a chain of projections that
//! repeats all the parameters. Where those are associated types, rustc normalises every one of them
//! again in each bound that mentions the table. That would be most of the time to check the type.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use super::arms::Method;
use super::spans::list;

/// A function with this `body`, and its call after the statements that `split` the list.
pub(super) fn wrap(
    cx: &Context<'_>,
    method: Method,
    body: &TokenStream,
    split: &TokenStream,
) -> TokenStream {
    let Context { rt, source, declarations, predicates, .. } = cx;
    let (lifetime, target) = (cx.lifetime(), cx.retarget(source));
    let [name, this, params] = ["inner", "this", "params"].map(|name| cx.local(name));
    let receiver = match method {
        Method::Walk | Method::RebuildRef => quote!(&#lifetime),
        Method::Update => quote!(&#lifetime mut),
        Method::Rebuild => quote!(),
    };
    let (state, state_type) = match method {
        Method::Walk => (cx.local("check"), quote!(&mut #rt::Check<#lifetime>)),
        _ => (cx.local("run"), quote!(&#rt::Run<'_>)),
    };
    let kind = match method {
        Method::Walk => Some("Walk"),
        Method::Rebuild | Method::RebuildRef => Some("Stop"),
        Method::Update => None,
    };
    let kind_bound = Vec::from_iter(kind.map(|it| quote::format_ident!("{it}")));
    let kind = Vec::from_iter(kind.map(|it| cx.type_name(it)));
    let returned = matches!(method, Method::Rebuild | Method::RebuildRef)
        .then(|| quote!(-> #rt::Result<#target, #(#kind)*>));
    let declared_lifetime = (method != Method::Rebuild).then(|| quote!(#lifetime,));

    let engine = &cx.item.generics.engine;
    let types = Vec::from_iter((0..engine.len()).map(|at| cx.type_name(&format!("Handler{at}"))));
    let bounds = engine.iter().map(|param| match (method, cx.retarget(param)) {
        (Method::RebuildRef, target) => quote!(#rt::RefHandler<#lifetime, #param, #target>),
        (_, target) => quote!(#rt::Handler<#param, #target>),
    });
    let [_, cloned] = if method == Method::RebuildRef { cx.cloned() } else { Default::default() };
    let ((targets, of_target), all_types) = (cx.target_generics(), list(&types));
    let (named, all) = (quote!(fn() -> (*const #target, #(#kind)*)), list(cx.param_handlers()));
    quote! {
        #[inline(always)]
        fn #name<#declared_lifetime #declarations #targets #(#kind: #rt::#kind_bound,)* #(#types: #bounds),*>(
            #this: #receiver #source,
            #params: #all_types,
            #state: #state_type,
            _: #rt::PhantomData<#named>,
        ) #returned where #predicates #of_target #(#cloned: #rt::Clone,)* {
            #body
        }
        #split
        #name(self, #all, #state, #rt::PhantomData::<#named>)
    }
}
