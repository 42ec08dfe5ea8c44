//! Small questions about the syntax of an expression, and small changes to it.

use std::mem;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::token::Brace;
use syn::{BinOp, Block, Expr, ExprBlock, Ident, Path, Stmt, UnOp};

use crate::tokens;

pub(super) fn is_capitalized(name: &Ident) -> bool {
    tokens::text(name).trim_start_matches('_').starts_with(char::is_uppercase)
}

/// The last name of `path`, if that may be a tuple variant or struct with variables.
///
/// The prelude's variants are the commonest by far, and asking about them would only cost time.
pub(super) fn variant_name(path: &Path) -> Option<&Ident> {
    let is_prelude = ["Some", "Ok", "Err"].iter().any(|name| path.is_ident(name));
    Some(&path.segments.last()?.ident).filter(|name| is_capitalized(name) && !is_prelude)
}

/// The name, if `expr` is only that.
pub(super) fn lone_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(it) if it.qself.is_none() => it.path.get_ident(),
        _ => None,
    }
}

/// Whether `expr` may be a place with no size, which cannot be passed by value.
pub(super) fn may_be_unsized(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(it) => may_be_unsized(&it.expr),
        Expr::Unary(it) => matches!(it.op, UnOp::Deref(_)),
        _ => matches!(expr, Expr::Field(_) | Expr::Index(_)),
    }
}

/// Whether `expr` is a constant or a static, or a field or an item of one.
pub(super) fn is_in_static(expr: &Expr) -> bool {
    match expr {
        Expr::Field(it) => is_in_static(&it.base),
        Expr::Index(it) => is_in_static(&it.expr),
        Expr::Path(it) => it.path.segments.last().is_some_and(|last| is_capitalized(&last.ident)),
        _ => false,
    }
}

/// Whether `condition` is a `let`, or a chain of `&&` that has one.
pub(super) fn has_let(condition: &Expr) -> bool {
    match condition {
        Expr::Binary(it) if matches!(it.op, BinOp::And(_)) => {
            has_let(&it.left) || has_let(&it.right)
        }
        _ => matches!(condition, Expr::Let(_)),
    }
}

/// Leaves the first operand of a chain of `&&` in `condition`, and gives the others.
pub(super) fn split_off_conjuncts(condition: &mut Expr) -> Option<Expr> {
    match take(condition) {
        Expr::Binary(mut chain) if matches!(chain.op, BinOp::And(_)) => {
            let middle = split_off_conjuncts(&mut chain.left);
            *condition = take(&mut chain.left);
            let Some(middle) = middle else { return Some(*chain.right) };
            *chain.left = middle;
            Some(Expr::Binary(chain))
        }
        only => {
            *condition = only;
            None
        }
    }
}

pub(super) fn take(expr: &mut Expr) -> Expr {
    mem::replace(expr, Expr::PLACEHOLDER)
}

/// Takes `expr` to a place where its parentheses are not needed. They must not be linted there.
pub(super) fn take_quietly(expr: &mut Expr) -> Expr {
    if let Expr::Paren(it) = expr {
        it.paren_token = Default::default();
    }
    take(expr)
}

pub(super) fn parenthesize(expr: &mut Expr) {
    let (attrs, paren_token) = (Vec::new(), Default::default());
    *expr = Expr::Paren(syn::ExprParen { attrs, paren_token, expr: Box::new(take(expr)) });
}

/// Takes off the invisible group around a fragment from `macro_rules!`.
pub(super) fn ungroup(expr: &mut Expr) {
    while let Expr::Group(group) = expr
        && group.attrs.is_empty()
    {
        *expr = take(&mut group.expr);
    }
}

/// The spans of the first and the last token. Code that starts and ends with them has the same
/// span as `source`, and so the same errors.
pub(super) fn ends(source: impl ToTokens) -> (Span, Span) {
    let mut spans = source.into_token_stream().into_iter().map(|it: TokenTree| it.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}

/// `expr` as a block, which it may be already.
pub(super) fn into_block(expr: Expr) -> Block {
    match expr {
        Expr::Block(ExprBlock { attrs, label: None, block }) if attrs.is_empty() => block,
        mut expr => block_of(take_quietly(&mut expr)),
    }
}

pub(super) fn block_of(tail: Expr) -> Block {
    Block { brace_token: Brace::default(), stmts: vec![Stmt::Expr(tail, None)] }
}

pub(super) fn from_block(block: Block) -> Expr {
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

/// Any number of whole statements, as one.
pub(super) fn statements(tokens: TokenStream) -> Stmt {
    Stmt::Expr(Expr::Verbatim(tokens), None)
}

pub(super) fn prepend(tokens: TokenStream, block: &mut Block) {
    if !tokens.is_empty() {
        block.stmts.insert(0, statements(tokens));
    }
}
