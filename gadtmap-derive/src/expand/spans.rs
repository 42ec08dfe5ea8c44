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

/// The words that are keywords in some editions and names in others.
const KEYWORDS_BY_EDITION: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// The span that marks `token` as generated, so that it trips no lint again, and puts it at `place`.
///
/// A span also says which edition a word is read in, and which crate `$crate` means. The tokens for
/// which that matters keep their own.
fn generated_span(token: &TokenTree, place: Span) -> Span {
    let is_kept =
        |name: &Ident| name == "$crate" || KEYWORDS_BY_EDITION.iter().any(|it| name == it);
    match token {
        TokenTree::Ident(name) if is_kept(name) => name.span(),
        _ => Span::call_site().located_at(place),
    }
}

/// `name` at its place in the source, but marked as generated.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut generated = name.clone();
    generated.set_span(generated_span(&name.clone().into(), name.span()));
    generated
}

/// The same for a whole type.
pub(super) fn regenerate(source: TokenStream) -> TokenStream {
    regenerate_at(source, None)
}

/// The same, all at `place` if there is one. rustc merges equal errors that have one place.
pub(super) fn regenerate_at(source: TokenStream, place: Option<Span>) -> TokenStream {
    let mut tokens = Vec::from_iter(source);
    let mut next_span = None;
    for token in tokens.iter_mut().rev() {
        let span = generated_span(token, place.unwrap_or(token.span()));
        let span = match &*token {
            // A lifetime is read in the edition of its apostrophe.
            TokenTree::Punct(punct) if punct.as_char() == '\'' => next_span.unwrap_or(span),
            TokenTree::Group(group) => {
                *token = Group::new(group.delimiter(), regenerate_at(group.stream(), place)).into();
                span
            }
            _ => span,
        };
        token.set_span(span);
        next_span = Some(span);
    }
    tokens.into_iter().collect()
}

/// A generated `name` whose errors belong at `span`.
pub(super) fn located(mut name: Ident, span: Span) -> Ident {
    name.set_span(name.span().located_at(span));
    name
}
