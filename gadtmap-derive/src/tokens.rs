//! Finds and replaces names in types and bounds.
//!
//! The derive often asks whether a type mentions a parameter, or needs the type with another
//! parameter in its place. [`names`] and [`mentions`] answer the question, and [`substitute`] makes
//! the replacement. They consider only a name that starts a path, since no other name can be a
//! parameter. So replacing `T` with `U` turns `(T, T::Item, other::T)` into
//! `(U, U::Item, other::T)`.
//!
//! The functions work on tokens and not on syn's syntax tree. That lets them see into the arguments
//! of a macro call, and saves the time to compile syn's visitors.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Whether two identifiers are the same name. `r#T` and `T` are.
pub(crate) fn is_same(left: &Ident, right: &Ident) -> bool {
    text(left) == text(right)
}

/// The text of `name`, without any `r#` prefix.
pub(crate) fn text(name: &Ident) -> String {
    let mut text = name.to_string();
    // The derive runs unoptimised, and there a string search for the prefix costs many times as
    // much as this pattern.
    if let [b'r', b'#', ..] = text.as_bytes() {
        text.replace_range(..2, "");
    }
    text
}

/// Calls `replace` on each name in `source` that starts a path, and puts the result in its place. A
/// name stays as it is if `replace` returns `None`.
pub(crate) fn substitute(
    source: impl ToTokens,
    replace: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = source.into_token_stream().into_iter().collect();
    // Making a `TokenStream` costs a call into the compiler. So the tokens are gathered in a `Vec`,
    // and a single token never gets a stream of its own.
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

/// Whether a name with these tokens before and after it starts a path, and so could be a parameter
/// or a variable. The `T` in `path::T`, `'T`, `value.T`, `T!()` and `Trait<T = ..>` does not.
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

/// The names in `source` that start a path, from left to right. `Vec<T::Item>` gives `Vec` and `T`.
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

/// Whether some path in `source` starts with `name`.
pub(crate) fn mentions(source: impl ToTokens, name: &Ident) -> bool {
    names(source).iter().any(|found| is_same(found, name))
}

/// Whether any token of `source`, at any depth, passes `test`. A group is searched, and is not
/// tested itself.
pub(crate) fn any(source: impl ToTokens, test: &dyn Fn(&TokenTree) -> bool) -> bool {
    source.into_token_stream().into_iter().any(|token| match &token {
        TokenTree::Group(group) => any(group.stream(), test),
        _ => test(&token),
    })
}

/// Whether `source` mentions a lifetime other than `'static`.
pub(crate) fn has_lifetime(source: impl ToTokens) -> bool {
    source.into_token_stream().to_string().replace("'static", "").contains('\'')
}

/// Whether two types are written alike, with or without the invisible groups of `macro_rules!`.
pub(crate) fn is_written_alike(left: impl ToTokens, right: impl ToTokens) -> bool {
    show(left) == show(right)
}

/// Prints `source` with the spacing that a person would use, for messages: `Vec<T>` and not
/// `Vec < T >`.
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

/// Whether `source` may call a macro, which could expand to any tokens. Every `!` counts as a call.
pub(crate) fn has_macro(source: impl ToTokens) -> bool {
    any(source, &|token| matches!(token, TokenTree::Punct(it) if it.as_char() == '!'))
}
