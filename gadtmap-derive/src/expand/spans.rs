//! Places generated tokens, so that errors point at the user's and lints pass over ours.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use crate::syntax;

/// Where `ty` starts. Asking syn would print the whole type first.
pub(super) fn start_of(ty: &Type) -> Span {
    syntax::path(ty)
        .and_then(|path| path.segments.first())
        .map_or_else(|| ty.span(), |first| first.ident.span())
}

/// The span for code whose errors belong to `ty`, but which no lint may take for the user's.
pub(super) fn span_of(ty: &Type) -> Span {
    Span::call_site().located_at(start_of(ty))
}

/// A list of types, of values or of patterns: `(a, (b, ()))`.
pub(super) fn list(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
) -> TokenStream {
    items.into_iter().rfold(quote!(()), |tail, head| quote!((#head, #tail)))
}

/// `name` at its place in the source, but marked as generated, so that it trips no lint again.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// The same for a whole type. `$crate` keeps its span, which says what crate it means.
pub(super) fn regenerate(source: TokenStream) -> TokenStream {
    regenerate_at(source, None)
}

/// The same, all at `place` if there is one. rustc merges equal errors that have one place.
pub(super) fn regenerate_at(source: TokenStream, place: Option<Span>) -> TokenStream {
    let tokens = source.into_iter().map(|mut token| {
        let span = Span::call_site().located_at(place.unwrap_or(token.span()));
        match &token {
            TokenTree::Ident(name) if name == "$crate" => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), regenerate_at(group.stream(), place)).into()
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
