//! Marks the user's tokens as generated where the derive repeats them, so that lints skip them.
//!
//! Most lints ignore code that comes from a macro, and they tell that by its spans. A name that is
//! copied from the declaration keeps the user's span, so it would be linted again at each copy.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Ident;

use crate::tokens;

/// The words that are keywords in some editions and ordinary names in others.
const KEYWORDS_BY_EDITION: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// The keywords that start a function pointer type or a visibility, and never a path.
const LEADING_KEYWORDS: [&str; 5] = ["extern", "fn", "for", "pub", "unsafe"];

/// A copy of `name` that keeps its location in the source, but is marked as generated, so that it
/// trips no lint a second time.
///
/// rustc reads a generated token in the edition of this crate, and not in the user's. So a name
/// such as `gen`, which is a keyword only in some editions, keeps its own span.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut generated = name.clone();
    if !KEYWORDS_BY_EDITION.contains(&name.to_string().as_str()) {
        generated.set_span(Span::call_site().located_at(name.span()));
    }
    generated
}

/// Marks a whole type or visibility as generated, for the lints that look at a signature.
///
/// Marking one token at either end is enough for those lints. The other tokens keep the user's
/// edition, in which `gen` may be a module and `Rc<Trait>` a legal type. A function pointer type is
/// linted at any depth, so its keywords are marked wherever they are.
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
