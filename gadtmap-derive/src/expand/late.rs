//! Puts the errors that only a build finds at the field that causes them.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::spans::span_of;
use super::{Context, Method};
use crate::model::{Kind, Tree};
use crate::syntax;

/// Whether a build may find that `method` cannot go into the type constructor `tree`.
fn may_be_refused(tree: &Tree, method: Method) -> bool {
    match (method, &tree.kind) {
        (Method::Update, Kind::Elements | Kind::Entries) | (Method::RebuildRef, Kind::Via) => true,
        (Method::Update, Kind::Applied) => syntax::is_named(&tree.ty, &["RangeInclusive"]),
        (Method::Rebuild, Kind::Applied) => syntax::is_named(&tree.ty, &["TypeEq"]),
        _ => false,
    }
}

/// `handler`, which is that of `part` in `tree`. If `method` may be refused there, it also knows
/// where `tree` is written.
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
    // Only the probe can tell std's type from a user's of that name, which may recurse.
    let located = match tree.kind {
        Kind::Applied => {
            quote!(#rt::probe::Probe::<#ty>::NEW.with_late_errors_at::<#name, _>(#handler))
        }
        _ => quote!(#rt::Located::<#name, _>(#handler, #rt::PhantomData)),
    };
    quote!({ #declaration #located })
}

/// Declares the type `name`, whose errors stand at `tree`.
fn location(cx: &Context<'_>, tree: &Tree, name: &Ident) -> TokenStream {
    let (span, error) = (span_of(&tree.ty), cx.type_name("Error"));
    let (rt, rt_here) = (&cx.rt, cx.rt_at(span));
    let failure = quote_spanned!(span=> const { #rt_here::rules::deny(true, #error::MESSAGE) });
    quote! {
        enum #name {}
        impl #rt::FieldLocation for #name {
            fn refuse<#error: #rt::LateError>() { #failure }
        }
    }
}
