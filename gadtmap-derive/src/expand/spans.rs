//! Gives generated tokens spans that make their errors point at the user's code.
//!
//! A span has both a location and a hygiene context. The functions here move a token to a location
//! in the user's code and leave its context alone, so rustc still knows which tokens are generated.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use crate::syntax;

/// A span at the start of `ty`. For a path this avoids syn's `span`, which would first turn the
/// whole type into tokens.
pub(super) fn start_of(ty: &Type) -> Span {
    syntax::path(ty)
        .and_then(|path| path.segments.first())
        .map_or_else(|| ty.span(), |first| first.ident.span())
}

/// The span for generated code whose errors should point at `ty`. Lints still see that the code is
/// generated.
pub(super) fn span_of(ty: &Type) -> Span {
    Span::call_site().located_at(start_of(ty))
}

/// Moves every token of `source` to the location `place`. All its errors then point there, and
/// rustc merges those that are equal.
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

/// Moves the generated `name` to the location `span`, so that its errors point there.
pub(super) fn located(mut name: Ident, span: Span) -> Ident {
    name.set_span(name.span().located_at(span));
    name
}
