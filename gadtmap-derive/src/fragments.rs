//! Keeps the precedence of the fragments that a `macro_rules!` macro has put into a declaration.
//!
//! A fragment such as `$n:expr` reaches the derive inside an invisible group, which acts like a
//! pair of parentheses. But rustc ignores such groups in the tokens that a derive returns. So if
//! `$n` is `1 + 1`, a field `[T; $n * 2]` would be copied into the impls as `[T; 1 + 1 * 2]`, which
//! is another type.
//!
//! [`delimit`] runs before the declaration is parsed, and turns those groups into real brackets
//! where it matters. The field above becomes `[T; (1 + 1) * 2]`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

/// Returns `source` with real brackets around each fragment that needs them.
pub(crate) fn delimit(source: TokenStream) -> TokenStream {
    delimit_in(source.clone(), false).unwrap_or(source)
}

/// Like [`delimit`], but returns `None` if nothing changes, as in most declarations.
///
/// `is_options` says that `source` is the content of `gadt(..)`. A fragment directly in there is a
/// whole option, and must get no brackets.
fn delimit_in(source: TokenStream, is_options: bool) -> Option<TokenStream> {
    let mut tokens = Vec::from_iter(source);
    let mut is_changed = false;
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let is_punct = |at: Option<usize>, options: &str| match at.and_then(|at| tokens.get(at)) {
            Some(TokenTree::Punct(it)) => options.contains(it.as_char()),
            _ => false,
        };
        let is_other_attribute = is_punct(at.checked_sub(1), "#")
            && !group.stream().into_iter().next().is_some_and(|first| is_gadt(&first));
        if is_other_attribute {
            continue;
        }
        // The fragment looks like a whole generic argument, as in `Array<T, $n>`.
        let is_argument = is_punct(at.checked_sub(1), "<,=") && is_punct(Some(at + 1), ">,");
        let is_fragment = group.delimiter() == Delimiter::None && !is_options;
        let brackets = is_fragment.then(|| brackets(group, is_argument)).flatten();
        let follows_gadt = matches!(&tokens[..at], [only] if is_gadt(only));
        let inside = delimit_in(group.stream(), follows_gadt);
        if brackets.is_some() || inside.is_some() {
            let mut delimited = Group::new(
                brackets.unwrap_or(group.delimiter()),
                inside.unwrap_or_else(|| group.stream()),
            );
            // The user did not write these brackets. With the macro's own span, they set off no
            // lint such as `unused_parens`.
            delimited.set_span(
                brackets.map_or(group.span(), |_| Span::call_site().located_at(group.span())),
            );
            (tokens[at], is_changed) = (delimited.into(), true);
        }
    }
    is_changed.then(|| tokens.into_iter().collect())
}

fn is_gadt(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(name) if name == "gadt")
}

/// The brackets that `fragment` needs, if any.
///
/// An expression other than a literal, a block or a plain path needs parentheses. If it is a whole
/// generic argument, which `is_argument` says, it needs braces instead. The only type that needs
/// parentheses is a trait object with several bounds, as in `&(dyn Debug + Send)`.
fn brackets(fragment: &Group, is_argument: bool) -> Option<Delimiter> {
    let tokens = fragment.stream();
    let around_expression = if is_argument { Delimiter::Brace } else { Delimiter::Parenthesis };
    match syn::parse2(tokens.clone()) {
        // The expression `N + M` also parses as a trait object with no `dyn`.
        Ok(Type::TraitObject(object)) if object.dyn_token.is_none() => Some(around_expression),
        Ok(Type::TraitObject(object)) if object.bounds.len() > 1 => Some(Delimiter::Parenthesis),
        Ok(_) => None,
        Err(_) => {
            let is_compound = |it: Expr| !matches!(it, Expr::Lit(_) | Expr::Block(_));
            syn::parse2(tokens).is_ok_and(is_compound).then_some(around_expression)
        }
    }
}
