//! Keeps the meaning of fragments from `macro_rules!`.
//!
//! They arrive in invisible groups, which rustc ignores in what an attribute gives back. So `$n *
//! 2` with `1 + 1` would come out as `1 + 1 * 2`. A function's body has more kinds of fragment than
//! a declaration has, so this works on the parsed code, and not on tokens as the derives do.

use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Pat, PatReference, Stmt, Type};

use super::exprs::ungroup;

pub(super) struct Fragments;

impl VisitMut for Fragments {
    /// syn prints the parentheses that an expression needs.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        ungroup(expr);
        visit_mut::visit_expr_mut(self, expr);
    }

    /// syn reads `$stmt;` as an expression, even if it is a `let`.
    fn visit_stmt_mut(&mut self, stmt: &mut Stmt) {
        if let Stmt::Expr(Expr::Group(group), _) = stmt
            && let Expr::Let(binding) = &*group.expr
            && let Ok(local) = syn::parse2(quote!(#binding;))
        {
            *stmt = local;
        }
        visit_mut::visit_stmt_mut(self, stmt);
    }

    fn visit_pat_reference_mut(&mut self, reference: &mut PatReference) {
        if let range @ Pat::Range(_) = &mut *reference.pat {
            *range = Pat::Verbatim(quote!((#range)));
        }
        visit_mut::visit_pat_reference_mut(self, reference);
    }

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
