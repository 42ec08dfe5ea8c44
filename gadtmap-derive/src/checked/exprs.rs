//! Small functions that inspect or edit the syntax of an expression.

use std::mem;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::token::Brace;
use syn::{BinOp, Block, Expr, ExprBlock, Ident, Path, Stmt, UnOp};

use crate::tokens;

/// Whether `name` starts with a capital letter, after any underscores. The attribute cannot resolve
/// names, so it takes such a name for a type, a variant or a constant.
pub(super) fn is_capitalized(name: &Ident) -> bool {
    tokens::text(name).trim_start_matches('_').starts_with(char::is_uppercase)
}

/// Returns the last name in `path`, if that may be a tuple variant or a tuple struct with
/// variables. For `Expr::Pair` it is `Pair`, and for `Expr::pair` there is none.
///
/// A bare `Some`, `Ok` or `Err` is taken for the prelude's variant, which has no variables. These
/// are by far the commonest variants, and a question at each would only cost compile time.
pub(super) fn variant_name(path: &Path) -> Option<&Ident> {
    let is_prelude = ["Some", "Ok", "Err"].iter().any(|name| path.is_ident(name));
    Some(&path.segments.last()?.ident).filter(|name| is_capitalized(name) && !is_prelude)
}

/// Returns the identifier, if `expr` is a single identifier such as `node`.
pub(super) fn lone_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(it) if it.qself.is_none() => it.path.get_ident(),
        _ => None,
    }
}

/// Whether `expr` may be an unsized place, such as `*slice`, which cannot be passed by value.
pub(super) fn may_be_unsized(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(it) => may_be_unsized(&it.expr),
        Expr::Unary(it) => matches!(it.op, UnOp::Deref(_)),
        _ => matches!(expr, Expr::Field(_) | Expr::Index(_)),
    }
}

/// Whether `expr` looks like a constant or a static, or like a part of one, as `TABLE[0].name`
/// does.
pub(super) fn is_in_static(expr: &Expr) -> bool {
    match expr {
        Expr::Field(it) => is_in_static(&it.base),
        Expr::Index(it) => is_in_static(&it.expr),
        Expr::Path(it) => it.path.segments.last().is_some_and(|last| is_capitalized(&last.ident)),
        _ => false,
    }
}

/// Whether `condition` is a `let`, or a chain of `&&` that contains one.
pub(super) fn has_let(condition: &Expr) -> bool {
    match condition {
        Expr::Binary(it) if matches!(it.op, BinOp::And(_)) => {
            has_let(&it.left) || has_let(&it.right)
        }
        _ => matches!(condition, Expr::Let(_)),
    }
}

/// Splits a chain of `&&` after its first operand. For `a && b && c`, this leaves `a` in
/// `condition` and returns `b && c`. Returns `None` if `condition` is not such a chain.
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

/// Moves the expression out of `expr`, and leaves a placeholder.
pub(super) fn take(expr: &mut Expr) -> Expr {
    mem::replace(expr, Expr::PLACEHOLDER)
}

/// Like [`take`], for an expression that moves to a position where it needs no parentheses. Its
/// outer parentheses get the span of the macro, so that the `unused_parens` lint ignores them.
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

/// Removes the invisible group that surrounds an expression from a `macro_rules!` fragment.
pub(super) fn ungroup(expr: &mut Expr) {
    while let Expr::Group(group) = expr
        && group.attrs.is_empty()
    {
        *expr = take(&mut group.expr);
    }
}

/// Returns the spans of the first and the last token of `source`.
///
/// Generated code that starts and ends with these spans covers the same text as `source`. So an
/// error in it points to the same text as the error in the real body.
pub(super) fn ends(source: impl ToTokens) -> (Span, Span) {
    let mut spans = source.into_token_stream().into_iter().map(|it: TokenTree| it.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}

/// Returns `expr` as a block. It is wrapped in braces unless it is a plain block already.
pub(super) fn into_block(expr: Expr) -> Block {
    match expr {
        Expr::Block(ExprBlock { attrs, label: None, block }) if attrs.is_empty() => block,
        mut expr => block_of(take_quietly(&mut expr)),
    }
}

/// Returns the block `{ tail }`.
pub(super) fn block_of(tail: Expr) -> Block {
    Block { brace_token: Brace::default(), stmts: vec![Stmt::Expr(tail, None)] }
}

pub(super) fn from_block(block: Block) -> Expr {
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

/// Wraps the tokens of any number of complete statements as one `Stmt`, without parsing them.
pub(super) fn statements(tokens: TokenStream) -> Stmt {
    Stmt::Expr(Expr::Verbatim(tokens), None)
}

/// Inserts the statements in `tokens` at the start of `block`.
pub(super) fn prepend(tokens: TokenStream, block: &mut Block) {
    if !tokens.is_empty() {
        block.stmts.insert(0, statements(tokens));
    }
}
