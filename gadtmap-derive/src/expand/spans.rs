//! Places generated tokens, so that their errors point at the user's code.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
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

/// `source` with all its errors at `place`, where rustc merges those that are equal.
pub(super) fn relocate(source: TokenStream, place: Span) -> TokenStream {
    let moved = source.into_iter().map(|mut token| {
        let span = token.span().located_at(place);
        if let TokenTree::Group(group) = &mut token {
            *group = Group::new(group.delimiter(), relocate(group.stream(), place));
        }
        token.set_span(span);
        token
    });
    moved.collect()
}

/// A generated `name` whose errors belong at `span`.
pub(super) fn located(mut name: Ident, span: Span) -> Ident {
    name.set_span(name.span().located_at(span));
    name
}
