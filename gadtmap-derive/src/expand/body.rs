//! Writes the bodies of the four methods that pass each field to its handler.
//!
//! A body takes the handler of each engine parameter out of the list that it is given, and then
//! matches on the value. `arms.rs` writes the arms.
//!
//! ```text
//! let (param0, params) = Handlers::split(params);
//! match self { Expr::Lit { 0: field0 } => { .. } .. }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::arms::{Arm, Arms};
use super::{Context, Method, field_types, inner, macros};
use crate::model::{Health, Tree, Variant};
use crate::type_level::list;

/// Writes the body of `method`. If the type has associated types, the body goes in an inner
/// function.
pub(super) fn expand(cx: &Context<'_>, method: Method) -> TokenStream {
    if cx.item.health != Health::Sound {
        return cx.placeholder();
    }
    let (rt, params) = (&cx.rt, cx.local("params"));
    let handlers = cx.param_handlers();
    let split = match method {
        Method::RebuildRef => quote!(RefHandlers::split_ref),
        _ => quote!(Handlers::split),
    };
    let split = quote!(#(let (#handlers, #params) = #rt::#split(#params);)*);
    if cx.item.generics.associated().next().is_none() {
        return with_handlers(cx, method, &quote!(self), &split);
    }
    let (this, all) = (cx.local("this").into_token_stream(), list(&handlers));
    let body = with_handlers(cx, method, &this, &quote!(let #all = #params;));
    inner::wrap(cx, method, &body, &split)
}

/// Writes the body that works on the value `this`. `bind` is the statements that put the handler of
/// each engine parameter in its local.
fn with_handlers(
    cx: &Context<'_>,
    method: Method,
    this: &TokenStream,
    bind: &TokenStream,
) -> TokenStream {
    let set_up = set_up(cx, method, bind);
    if let [only] = &cx.item.variants[..] {
        // The value is taken apart before any call that could panic. So rustc needs no drop flag to
        // record what an unwinding would have to drop.
        let mut arms = Arms::new(cx, method);
        let (Arm { pattern, work }, place) = (arms.arm(only), place(method, this));
        let hoisted = arms.hoisted();
        return quote!(let #pattern = #place; #set_up #hoisted #work);
    }
    let arms = with_branches_apart(cx, method, this)
        .unwrap_or_else(|| matching(cx, method, this, &cx.item.variants, None));
    quote!(#set_up #arms)
}

/// Writes the statements that come before the arms: `bind`, the associated table, and code whose
/// only purpose is to give compile errors.
///
/// Only `walk_fields` proves that the field types can be mapped, so that a mistake is reported
/// once. Only `rebuild_ref` has the guards for mapping by reference and for lending.
fn set_up(cx: &Context<'_>, method: Method, bind: &TokenStream) -> TokenStream {
    let (rt, rebuild_kind, handlers) = (&cx.rt, cx.type_name("RebuildKind"), cx.param_handlers());
    let has_variables = cx.item.variants.iter().any(|variant| !variant.variables.is_empty());
    let required = handlers.iter().filter(|_| has_variables && method == Method::RebuildRef);
    let not_lent = (method == Method::RebuildRef).then(|| cx.refuse_lending());
    let table = cx.table();
    let proofs = (method == Method::Walk)
        .then(|| [cx.prove_listed(), macros::prove(cx), field_types::prove(cx)]);
    let proofs = proofs.iter().flatten();
    quote! {
        #bind
        #(#rt::require_by_ref::<#rebuild_kind, _, _, _>(#required);)*
        #not_lent
        #table
        #(#proofs)*
    }
}

/// Writes a `match` whose recursive arms are in a function of their own:
///
/// ```text
/// match *self {
///     Tree::Leaf { .. } => { .. }
///     _ => branch(self, rebuilder, move |this, rebuilder| match *this { .. })
/// }
/// ```
///
/// What is left of the method can then be inlined. So a leaf costs no call, which would be most of
/// its cost. This returns `None` unless the method borrows the value, and the type is a small
/// ordinary enum with both leaves and branches.
fn with_branches_apart(
    cx: &Context<'_>,
    method: Method,
    value: &TokenStream,
) -> Option<TokenStream> {
    let Context { item, rt, .. } = cx;
    if method == Method::Rebuild || item.is_wide() || item.needs_check() {
        return None;
    }
    let may_recurse = |subtree: &Tree| item.is_own(subtree) || item.is_unknown(subtree);
    let (branches, leaves): (Vec<_>, Vec<_>) =
        item.variants.iter().partition(|it| it.trees().any(|tree| tree.any(&may_recurse)));
    if branches.is_empty() || leaves.is_empty() {
        return None;
    }
    let this = cx.local("this").into_token_stream();
    let state = cx.local(if method == Method::Walk { "check" } else { "rebuilder" });
    let branches = matching(cx, method, &this, branches, Some(cx.placeholder()));
    let branch = quote!(#rt::branch(#value, #state, move |#this, #state| { #branches }));
    Some(matching(cx, method, value, leaves, Some(branch)))
}

/// Writes the `match` on `this`, with an arm for each of `variants`. If `others` is given, it is
/// the body of a last arm `_`.
fn matching<'c>(
    cx: &'c Context<'c>,
    method: Method,
    this: &TokenStream,
    variants: impl IntoIterator<Item = &'c Variant>,
    others: Option<TokenStream>,
) -> TokenStream {
    let mut arms = Arms::new(cx, method);
    let written = variants.into_iter().map(|variant| arms.arm(variant));
    let (patterns, works): (Vec<_>, Vec<_>) = written.map(|arm| (arm.pattern, arm.work)).unzip();
    let (hoisted, place, others) = (arms.hoisted(), place(method, this), others.iter());
    quote!(#hoisted match #place { #(#patterns => { #works })* #(_ => #others)* })
}

/// The expression to match on: `self` if the method takes the value, and `*self` if it borrows it.
fn place(method: Method, this: &TokenStream) -> TokenStream {
    if method == Method::Rebuild { this.clone() } else { quote!(*#this) }
}
