//! Keeps the meaning of `macro_rules!` fragments in a function that a macro has written.
//!
//! A fragment such as `$n` arrives inside an invisible group, and rustc ignores those groups in the
//! output of an attribute. So `$n * 2`, where `$n` is `1 + 1`, would come out as `1 + 1 * 2`.
//!
//! [`crate::fragments`] solves the same problem for the derives, by working on tokens. A function's
//! body has more kinds of fragment than a declaration has, so this file works on the parsed code.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Pat, PatReference, Stmt, Type};

use super::exprs::ungroup;

/// A visitor that rewrites each fragment so that it means the same without its invisible group.
pub(super) struct Fragments;

impl VisitMut for Fragments {
    /// Removes the group around an expression. syn then prints any parentheses that it needs.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        ungroup(expr);
        visit_mut::visit_expr_mut(self, expr);
    }

    /// Parses a `$stmt;` that holds a `let` again as a statement, since syn reads it as an
    /// expression.
    fn visit_stmt_mut(&mut self, stmt: &mut Stmt) {
        if let Stmt::Expr(Expr::Group(group), _) = stmt
            && let Expr::Let(binding) = &*group.expr
            && let Ok(local) = syn::parse2(quote!(#binding;))
        {
            *stmt = local;
        }
        visit_mut::visit_stmt_mut(self, stmt);
    }

    /// Puts parentheses around a range after `&`, so that `&$range` becomes `&(1..=2)`.
    fn visit_pat_reference_mut(&mut self, reference: &mut PatReference) {
        if let range @ Pat::Range(_) = &mut *reference.pat {
            *range = Pat::Verbatim(quote!((#range)));
        }
        visit_mut::visit_pat_reference_mut(self, reference);
    }

    /// Puts parentheses around a type with several bounds, so that `&$ty` becomes
    /// `&(dyn Debug + Send)`.
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Group(group) = ty else { return };
        let bounds = match &*group.elem {
            Type::TraitObject(it) => &it.bounds,
            Type::ImplTrait(it) => &it.bounds,
            _ => return,
        };
        if bounds.len() > 1 {
            *ty = syn::parse_quote!((#group));
        }
    }
}
