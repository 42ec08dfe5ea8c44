//! Visits the copy of a function's body, and passes each piece of syntax to the method that
//! rewrites it for the shadow.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, BinOp, Block, Expr, Ident, Item, Macro, Meta, Stmt, Type};

use super::exprs::{self, lone_name, statements};
use super::macros::{as_match, is_known};
use super::scope::ValueOrigin;
use super::shadow::{FrameKind, Shadow};
use crate::tokens;

impl Shadow {
    /// Calls `visit`, and then forgets the `cfg` attributes that it met, since they apply only to
    /// the code that it visited.
    pub(super) fn with_attributes<R>(&mut self, visit: impl FnOnce(&mut Self) -> R) -> R {
        let count = self.conditions.len();
        let result = visit(self);
        self.conditions.truncate(count);
        result
    }

    /// Visits the left side of an assignment. There, `Pair(x, y)` parses as a call, but it is a
    /// pattern that assigns to `x` and `y`, and it builds no variant.
    fn assignee(&mut self, expr: &mut Expr) {
        self.forget_places(expr);
        if let Some(name) = lone_name(expr) {
            return *expr = self.assigned_name(name);
        }
        match expr {
            Expr::Array(it) => it.elems.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Tuple(it) => it.elems.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Call(it) => it.args.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Struct(it) => it.fields.iter_mut().for_each(|field| {
                field.colon_token.get_or_insert_default();
                self.assignee(&mut field.expr);
            }),
            _ => self.visit_expr_mut(expr),
        }
    }

    /// Rewrites `expr` for the shadow, according to its kind.
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Match(it) => self.match_arms(it),
            Expr::If(it) => self.branches(it),
            Expr::While(it) => self.while_loop(it),
            Expr::Loop(it) => {
                self.visit_attributes_mut(&mut it.attrs);
                self.loop_body(None, &mut it.body);
            }
            Expr::ForLoop(it) => {
                self.visit_attributes_mut(&mut it.attrs);
                let origin = self.visit_value(&mut it.expr);
                self.loop_body(Some((&mut it.pat, origin)), &mut it.body);
            }
            // Once the code has opened a variable, a closure may be called with a value that has
            // that variable.
            Expr::Closure(it) if self.site_uses > 0 => self.closure(it, ValueOrigin::Site),
            Expr::Closure(it) => self.closure(it, ValueOrigin::Other),
            Expr::Struct(it) if it.rest.is_some() => self.update(it),
            Expr::Async(it) => {
                self.visit_attributes_mut(&mut it.attrs);
                self.enter(FrameKind::Once);
                self.capturing_body(&TokenStream::new(), &mut it.block);
            }
            Expr::Path(it) => {
                if let (None, Some(name)) = (&it.qself, it.path.get_ident()) {
                    it.path = self.mention(name).into();
                }
            }
            Expr::Assign(it) => {
                self.visit_attributes_mut(&mut it.attrs);
                self.visit_expr_mut(&mut it.right);
                self.assignee(&mut it.left);
            }
            Expr::Binary(it) if is_assignment(it.op) => {
                self.visit_attributes_mut(&mut it.attrs);
                self.visit_expr_mut(&mut it.right);
                self.assignee(&mut it.left);
            }
            // The length in `[value; length]` is a constant, and is left as it is.
            Expr::Repeat(it) => self.visit_expr_mut(&mut it.expr),
            Expr::Field(it) => {
                if let Some(place) = self.field_access(it) {
                    *expr = Expr::Verbatim(place);
                }
            }
            Expr::MethodCall(it) => match self.destructor_call(it) {
                Some(result) => *expr = Expr::Verbatim(result),
                None => {
                    visit_mut::visit_expr_method_call_mut(self, it);
                    // In `.map(Expr::Neg)`, a variant is used as a function of one field.
                    if it.method == "map" && it.args.len() == 1 {
                        self.constructor(&mut it.args[0], 1);
                    }
                }
            },
            // The shadow takes only the address of a union's field, so it may not need this
            // `unsafe`. With the span of the macro, the block is not linted as needless.
            Expr::Unsafe(it) => {
                (it.unsafe_token, it.block.brace_token) = Default::default();
                visit_mut::visit_expr_unsafe_mut(self, it);
            }
            _ => {
                // `self.0(..)` calls a field. The field is rewritten to end in `.place`, and
                // without parentheses `.place(..)` would be a method call.
                if let Expr::Call(call) = expr
                    && matches!(*call.func, Expr::Field(_))
                {
                    exprs::parenthesize(&mut call.func);
                }
                let (start, site_uses) = (self.scope.position(), self.site_uses);
                visit_mut::visit_expr_mut(self, expr);
                // An expression can have an opened variable only if it mentions a local or contains
                // a site. Any other needs no question.
                if self.scope.has_mentions_since(start) || self.site_uses > site_uses {
                    self.build(expr);
                }
            }
        }
    }
}

impl VisitMut for Shadow {
    // Items, types and constants hold no code that runs as part of this function, so they are
    // skipped.
    fn visit_item_mut(&mut self, _: &mut Item) {}
    fn visit_type_mut(&mut self, _: &mut Type) {}
    fn visit_generic_argument_mut(&mut self, _: &mut syn::GenericArgument) {}
    fn visit_expr_const_mut(&mut self, _: &mut syn::ExprConst) {}

    /// Turns `#[expect(..)]` into `#[allow(..)]`, since a lint that the user expects may not fire
    /// in dead code. Also records each `#[cfg(..)]` in `self.conditions`.
    fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
        let Meta::List(list) = &mut attribute.meta else { return };
        let allow = || Ident::new("allow", Span::call_site());
        if list.path.is_ident("expect") {
            (list.path, attribute.pound_token) = (allow().into(), Default::default());
        } else if list.path.is_ident("cfg_attr") {
            let replace = &mut |name: &Ident| (name == "expect").then(|| allow().to_token_stream());
            list.tokens = tokens::substitute(&list.tokens, replace);
        } else if list.path.is_ident("cfg") {
            self.conditions.push(attribute.clone());
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.macro_call(call);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        self.with_attributes(|shadow| visit_mut::visit_field_value_mut(shadow, field));
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        exprs::ungroup(expr);
        if let Expr::Macro(it) = expr
            && it.attrs.is_empty()
            && let Some(expanded) = as_match(&it.mac)
        {
            *expr = expanded;
        }
        self.with_attributes(|shadow| shadow.expr(expr));
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        drop_outer_impls(block, &mut self.copied_items);
        // The statements that follow a `let` include the type carriers of its locals. Which of
        // those are needed is known only at the end of the block, so the statements are inserted
        // then.
        let mut lets = Vec::new();
        for mut stmt in mem::take(&mut block.stmts) {
            let start = self.scope.position();
            self.with_attributes(|shadow| match &mut stmt {
                Stmt::Local(local) => lets.push((block.stmts.len(), start, shadow.local(local))),
                Stmt::Macro(call) if call.semi_token.is_some() && !is_known(&call.mac) => {
                    shadow.visit_stmt_macro_mut(call);
                    shadow.scope.declare_again(start);
                    lets.push((block.stmts.len(), start, TokenStream::new()));
                }
                stmt => shadow.visit_stmt_mut(stmt),
            });
            block.stmts.push(stmt);
        }
        for (at, start, mut following) in lets.into_iter().rev() {
            following.extend(self.end_scope(start));
            if !following.is_empty() {
                block.stmts.insert(at + 1, statements(following));
            }
        }
    }
}

/// Whether `operator` is a compound assignment, such as `+=`.
fn is_assignment(operator: BinOp) -> bool {
    use BinOp::*;
    matches!(operator, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(operator, BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_))
        || matches!(operator, ShlAssign(_) | ShrAssign(_))
}

/// Removes each `impl` from the copied `block` that would conflict with its original.
///
/// An `impl` applies everywhere, whichever block it is in. So its copy is kept only if it names a
/// type or a trait that the shadow has also copied. `copied` lists those, and this adds the ones
/// that `block` declares.
fn drop_outer_impls(block: &mut Block, copied: &mut Vec<Ident>) {
    copied.extend(block.stmts.iter().filter_map(|stmt| match stmt {
        Stmt::Item(Item::Struct(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Enum(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Union(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Trait(it)) => Some(it.ident.clone()),
        _ => None,
    }));
    block.stmts.retain(|stmt| {
        let Stmt::Item(Item::Impl(it)) = stmt else { return true };
        let (implemented, ty) = (it.trait_.as_ref().map(|it| &it.0), &it.self_ty);
        copied.iter().any(|name| tokens::mentions(quote!(#implemented, #ty), name))
    });
}
