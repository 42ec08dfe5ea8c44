//! Moves a method's body into an inner function that has a type parameter for each handler.
//!
//! This saves compile time for a type with associated types. A method gets its handlers as one
//! list, so the type of each handler is a chain of projections that repeats all the engine
//! parameters. Where those are associated types, rustc normalises every one of them again in each
//! bound that mentions the associated table. That would be most of the time that it takes to check
//! the type.
//!
//! In the inner function, each handler's type is a plain parameter:
//!
//! ```text
//! fn inner<.., H0: Handler<P, Q>, H1: Handler<P::Name, Q::Name>>(this: .., params: (H0, (H1, ())))
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::{Context, Method};
use crate::type_level::list;

/// The parts of the inner function's signature that differ between the four methods.
#[derive(Default)]
struct Signature {
    /// What comes before the type of the value: `&'a`, `&'a mut` or nothing.
    receiver: TokenStream,
    /// The generic parameter for the kind of walk or of rebuild, and its trait.
    kind: Option<(Ident, TokenStream)>,
    /// The result type with its `->`, or nothing.
    returned: TokenStream,
    /// The types that must be `Clone`.
    cloned: Vec<TokenStream>,
}

impl Signature {
    fn of(cx: &Context<'_>, method: Method) -> Self {
        let (rt, lifetime, target) = (&cx.rt, cx.lifetime(), cx.retarget(&cx.source));
        let rebuild_kind = cx.type_name("RebuildKind");
        let rebuilds = Self {
            returned: quote!(-> #rt::Result<#target, #rebuild_kind>),
            kind: Some((rebuild_kind, quote!(#rt::RebuildKind))),
            ..Self::default()
        };
        match method {
            Method::Walk => {
                let kind = Some((cx.type_name("WalkKind"), quote!(#rt::WalkKind)));
                Self { receiver: quote!(&#lifetime), kind, ..Self::default() }
            }
            Method::Update => Self { receiver: quote!(&#lifetime mut), ..Self::default() },
            Method::Rebuild => rebuilds,
            Method::RebuildRef => {
                let [_, cloned] = cx.cloned();
                Self { receiver: quote!(&#lifetime), cloned, ..rebuilds }
            }
        }
    }
}

/// Writes an inner function with this `body`, and then the call to it. Between the two come the
/// statements `split`, which take each handler out of the method's list.
pub(super) fn wrap(
    cx: &Context<'_>,
    method: Method,
    body: &TokenStream,
    split: &TokenStream,
) -> TokenStream {
    let Context { rt, source, declarations, predicates, .. } = cx;
    let Signature { receiver, kind, returned, cloned } = Signature::of(cx, method);
    let (kind, kind_trait): (Vec<_>, Vec<_>) = kind.into_iter().unzip();
    let [name, this, params] = ["inner", "this", "params"].map(|name| cx.local(name));
    let lifetime = cx.lifetime();
    let declared_lifetime = (!receiver.is_empty()).then(|| quote!(#lifetime,));
    let (state, state_type) = match method {
        Method::Walk => (cx.local("check"), quote!(&mut #rt::Check<#lifetime>)),
        _ => (cx.local("rebuilder"), quote!(&#rt::Rebuilder<'_>)),
    };

    let engine = &cx.item.generics.engine;
    let types = Vec::from_iter((0..engine.len()).map(|at| cx.type_name(&format!("Handler{at}"))));
    let bounds = engine.iter().map(|param| match (method, cx.retarget(param)) {
        (Method::RebuildRef, target) => quote!(#rt::RefHandler<#lifetime, #param, #target>),
        (_, target) => quote!(#rt::Handler<#param, #target>),
    });
    let (all_types, handlers) = (list(&types), list(cx.param_handlers()));
    let ((targets, of_target), target) = (cx.target_generics(), cx.retarget(source));
    // A `PhantomData` argument tells rustc the target type and the kind. It could not infer them
    // from the other arguments.
    let inferred = quote!(fn() -> (*const #target, #(#kind)*));
    quote! {
        #[inline(always)]
        fn #name<
            #declared_lifetime #declarations #targets #(#kind: #kind_trait,)* #(#types: #bounds),*
        >(
            #this: #receiver #source,
            #params: #all_types,
            #state: #state_type,
            _: #rt::PhantomData<#inferred>,
        ) #returned where #predicates #of_target #(#cloned: #rt::Clone,)* {
            #body
        }
        #split
        #name(self, #handlers, #state, #rt::PhantomData::<#inferred>)
    }
}
