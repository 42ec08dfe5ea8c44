//! Places generated tokens, so that errors point at the user's and lints pass over ours.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

/// The span for code whose errors belong to `ty`.
pub(super) fn span_of(ty: &Type) -> Span {
    Span::call_site().located_at(ty.span())
}

/// A list of types, `Cons<A, Cons<B, Nil>>`, at the span of `rt`.
pub(super) fn list_type(
    rt: &Ident,
    items: impl DoubleEndedIterator<Item: ToTokens>,
) -> TokenStream {
    items.rfold(nil(rt), |tail, head| quote_spanned!(rt.span()=> #rt::Cons<#head, #tail>))
}

/// The same for values: `Cons(a, Cons(b, Nil))`.
pub(super) fn list_value(
    rt: &Ident,
    items: impl DoubleEndedIterator<Item: ToTokens>,
) -> TokenStream {
    items.rfold(nil(rt), |tail, head| quote_spanned!(rt.span()=> #rt::Cons(#head, #tail)))
}

fn nil(rt: &Ident) -> TokenStream {
    quote_spanned!(rt.span()=> #rt::Nil)
}

/// `name` at its place in the source, but marked as generated, so that it trips no lint again.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// The same for a whole type. `$crate` keeps its span, which says what crate it means.
pub(super) fn regenerate(source: TokenStream) -> TokenStream {
    let tokens = source.into_iter().map(|mut token| {
        let span = Span::call_site().located_at(token.span());
        match &token {
            TokenTree::Ident(name) if name == "$crate" => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), regenerate(group.stream())).into()
            }
            _ => {}
        }
        token.set_span(span);
        token
    });
    tokens.collect()
}

/// A generated `name` whose errors belong at `span`.
pub(super) fn located(mut name: Ident, span: Span) -> Ident {
    name.set_span(name.span().located_at(span));
    name
}
