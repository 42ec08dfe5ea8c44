//! Keeps the precedence of fragments from `macro_rules!`.
//!
//! They arrive in invisible groups, which rustc ignores in what a derive gives back. So `$n * 2`
//! with `1 + 1` would come out as `1 + 1 * 2`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

/// `source` with real brackets around each fragment that needs them.
pub(crate) fn delimit(source: TokenStream) -> TokenStream {
    delimit_in(source.clone(), false).unwrap_or(source)
}

/// `None` if nothing changes, as in most declarations. In `gadt(..)` a fragment is a whole option.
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
            // Brackets that the user did not write must not be linted as theirs.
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

fn brackets(fragment: &Group, is_argument: bool) -> Option<Delimiter> {
    let tokens = fragment.stream();
    let around_expression = if is_argument { Delimiter::Brace } else { Delimiter::Parenthesis };
    match syn::parse2(tokens.clone()) {
        // `N + M` reads as a trait object too.
        Ok(Type::TraitObject(object)) if object.dyn_token.is_none() => Some(around_expression),
        Ok(Type::TraitObject(object)) if object.bounds.len() > 1 => Some(Delimiter::Parenthesis),
        Ok(_) => None,
        Err(_) => {
            let is_compound = |it: Expr| !matches!(it, Expr::Lit(_) | Expr::Block(_));
            syn::parse2(tokens).is_ok_and(is_compound).then_some(around_expression)
        }
    }
}
