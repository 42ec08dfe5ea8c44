//! Places generated tokens, so that errors point at the user's and lints pass over ours.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Ident, Type};

use crate::{syntax, tokens};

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

/// The words that are keywords in some editions and names in others.
const KEYWORDS_BY_EDITION: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// The words that start a function pointer's type or a visibility, and never a path.
const LEADING_KEYWORDS: [&str; 5] = ["extern", "fn", "for", "pub", "unsafe"];

/// `name` at its place in the source, but marked as generated, so that it trips no lint again.
///
/// rustc reads a generated token in this crate's edition, so a word that means something else
/// there keeps its own span.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut generated = name.clone();
    if !KEYWORDS_BY_EDITION.contains(&name.to_string().as_str()) {
        generated.set_span(Span::call_site().located_at(name.span()));
    }
    generated
}

/// Marks a type or a visibility as generated, for the lints that look at a signature.
///
/// One token at either end is enough for that. The others keep the user's edition, in which `gen`
/// may be a module and `Rc<Trait>` a type. A function pointer is linted at any depth, so its
/// keywords are marked wherever they stand.
pub(super) fn regenerate(source: TokenStream) -> TokenStream {
    let is_keyword = |name: &Ident| LEADING_KEYWORDS.contains(&name.to_string().as_str());
    let mark = &mut |name: &Ident| is_keyword(name).then(|| generated(name).into_token_stream());
    let mut tokens = Vec::from_iter(tokens::substitute(source, mark));
    let is_path = match tokens.first() {
        Some(TokenTree::Ident(name)) => !is_keyword(name),
        Some(TokenTree::Punct(punct)) => punct.as_char() == ':',
        _ => false,
    };
    match if is_path { tokens.last_mut() } else { tokens.first_mut() } {
        Some(TokenTree::Group(fragment)) if fragment.delimiter() == Delimiter::None => {
            *fragment = Group::new(Delimiter::None, regenerate(fragment.stream()));
        }
        Some(TokenTree::Ident(name)) => *name = generated(name),
        Some(token) => token.set_span(Span::call_site().located_at(token.span())),
        None => {}
    }
    tokens.into_iter().collect()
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
