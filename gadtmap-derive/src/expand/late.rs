//! Makes a late error point at the field that causes it.
//!
//! A late error is a post-monomorphisation error: a const that fails in `cargo build`. An example
//! is `fmap_mut` on an `elements` container that cannot be changed in place. rustc reports the
//! error where the const is written. So the derive writes the const with the field's span, and the
//! field's handler carries it to the code in the core that finds the mistake.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::spans::span_of;
use super::{Context, Method};
use crate::model::{Kind, Tree};
use crate::syntax;

/// Whether using `method` on the type constructor `tree` may give a late error.
fn may_be_refused(tree: &Tree, method: Method) -> bool {
    match (method, &tree.kind) {
        (Method::Update, Kind::Elements | Kind::Entries) | (Method::RebuildRef, Kind::Via) => true,
        (Method::Update, Kind::Applied) => syntax::is_named(&tree.ty, &["RangeInclusive"]),
        (Method::Rebuild, Kind::Applied) => syntax::is_named(&tree.ty, &["TypeEq"]),
        _ => false,
    }
}

/// Takes the `handler` of `part`, which is an argument of `tree`, and attaches the location of
/// `tree` if `method` may give a late error there:
/// `{ enum Location {} .. Located::<Location, _>(handler, PhantomData) }`.
pub(super) fn with_location(
    cx: &Context<'_>,
    method: Method,
    [tree, part]: [&Tree; 2],
    handler: TokenStream,
) -> TokenStream {
    if part.kind == Kind::Closed || !may_be_refused(tree, method) {
        return handler;
    }
    let (rt, ty, name) = (&cx.rt, &tree.ty, cx.type_name("Location"));
    let declaration = location(cx, tree, &name);
    // Only a probe can tell the real `RangeInclusive` or `TypeEq` from a user's type of that name.
    // The user's type may be recursive, so its handler must not be wrapped.
    let located = match tree.kind {
        Kind::Applied => {
            quote!(#rt::probe::Probe::<#ty>::NEW.with_late_errors_at::<#name, _>(#handler))
        }
        _ => quote!(#rt::Located::<#name, _>(#handler, #rt::PhantomData)),
    };
    quote!({ #declaration #located })
}

/// Declares the type `name`, and an impl of `FieldLocation` whose failing const has the span of
/// `tree`.
fn location(cx: &Context<'_>, tree: &Tree, name: &Ident) -> TokenStream {
    let (span, error) = (span_of(&tree.ty), cx.type_name("Error"));
    let (rt, rt_here) = (&cx.rt, cx.rt_at(span));
    let failure = quote_spanned!(span=> const { #rt_here::rules::deny(true, #error::MESSAGE) });
    quote! {
        enum #name {}
        impl #rt::FieldLocation for #name {
            fn fail_build<#error: #rt::LateError>() { #failure }
        }
    }
}
