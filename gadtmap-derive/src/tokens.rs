//! Finds and replaces names in types and bounds.
//!
//! It works on tokens, which reaches into macros and spares building syn's visitors.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Whether two identifiers are one name, with or without `r#`.
pub(crate) fn is_same(left: &Ident, right: &Ident) -> bool {
    text(left) == text(right)
}

/// The name without `r#`.
pub(crate) fn text(name: &Ident) -> String {
    let mut text = name.to_string();
    // The derive runs unoptimised, where a search for the prefix costs many times as much.
    if let [b'r', b'#', ..] = text.as_bytes() {
        text.replace_range(..2, "");
    }
    text
}

/// Replaces each name that starts a path with what `replace` gives for it.
pub(crate) fn substitute(
    source: impl ToTokens,
    replace: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = source.into_token_stream().into_iter().collect();
    // Each stream that is made costs a call into the compiler, so single tokens get none.
    let mut replaced: Vec<TokenTree> = Vec::with_capacity(tokens.len());
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Ident(name) if starts_path(&tokens[..at], &tokens[at + 1..]) => {
                match replace(name) {
                    Some(replacement) => replaced.extend(replacement),
                    None => replaced.push(token.clone()),
                }
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), substitute(group.stream(), replace));
                inner.set_span(group.span());
                replaced.push(inner.into());
            }
            _ => replaced.push(token.clone()),
        }
    }
    replaced.into_iter().collect()
}

/// Rules out `path::T`, `'T`, `value.T`, `T!()` and `Trait<T = ..>`.
fn starts_path(before: &[TokenTree], after: &[TokenTree]) -> bool {
    use TokenTree::Punct;

    let is_continuation = match before {
        [.., Punct(first), Punct(last)] if last.as_char() == ':' => {
            first.as_char() == ':' && first.spacing() == Spacing::Joint
        }
        [.., Punct(last)] => matches!(last.as_char(), '\'' | '.'),
        _ => false,
    };
    !is_continuation && !matches!(after, [Punct(next), ..] if matches!(next.as_char(), '=' | '!'))
}

/// The names that start paths, from the left.
pub(crate) fn names(source: impl ToTokens) -> Vec<Ident> {
    fn add(source: TokenStream, names: &mut Vec<Ident>) {
        let tokens: Vec<TokenTree> = source.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(name) if starts_path(&tokens[..at], &tokens[at + 1..]) => {
                    names.push(name.clone());
                }
                TokenTree::Group(group) => add(group.stream(), names),
                _ => {}
            }
        }
    }
    let mut names = Vec::new();
    add(source.into_token_stream(), &mut names);
    names
}

pub(crate) fn mentions(source: impl ToTokens, name: &Ident) -> bool {
    names(source).iter().any(|found| is_same(found, name))
}

/// Whether any token, at any depth, passes `test`.
pub(crate) fn any(source: impl ToTokens, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    source.into_token_stream().into_iter().any(|token| match &token {
        TokenTree::Group(group) => any(group.stream(), test),
        _ => test(&token),
    })
}

/// Whether there is a lifetime other than `'static`.
pub(crate) fn has_lifetime(source: impl ToTokens) -> bool {
    source.into_token_stream().to_string().replace("'static", "").contains('\'')
}

/// Whether two types are written alike, with or without the invisible groups of `macro_rules!`.
pub(crate) fn is_spelt_alike(left: impl ToTokens, right: impl ToTokens) -> bool {
    show(left) == show(right)
}

/// `source` as a person would write it, for messages.
pub(crate) fn show(source: impl ToTokens) -> String {
    let spaced = source.into_token_stream().to_string();
    [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ::", "::"),
        (":: ", "::"),
        ("& ", "&"),
        (" :", ":"),
    ]
    .iter()
    .fold(spaced, |text, (loose, tight)| text.replace(loose, tight))
}

/// Whether a macro is called, which could stand for any tokens.
pub(crate) fn has_macro(source: impl ToTokens) -> bool {
    any(source, &|token| matches!(token, TokenTree::Punct(it) if it.as_char() == '!'))
}
