//! Walks the copy of a body, and turns it into the shadow.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Arm, Attribute, BinOp, Block, Expr, ExprIf, ExprMatch, ExprWhile, Ident, Item, Local, Macro,
    Meta, Pat, Stmt, Token, Type,
};

use super::exprs::{self, block_of, from_block, has_let, lone_name, prepend, statements, take};
use super::macros::as_match;
use super::open::Opener;
use super::patterns::{self, bindings, has_site};
use super::scope::{Checkpoint, Origin};
use super::shadow::{FrameKind, Rt, Shadow};
use crate::tokens;

/// What the patterns of one `match` or `let` are matched against.
struct Scrutinee {
    /// A place of its type, if one of them has a site.
    node: Option<TokenStream>,
    is_untyped: bool,
}

impl Shadow {
    fn scrutinee(&mut self, expr: &mut Expr, ty: Option<&Type>, has_site: bool) -> Scrutinee {
        let (start, is_place) = (self.scope.checkpoint(), exprs::may_be_unsized(expr));
        self.visit_expr_mut(expr);
        let slot = has_site.then(|| self.note_type(expr, ty, is_place));
        Scrutinee {
            node: slot.map(|slot| {
                let (first, last) = exprs::ends(&expr);
                TokenStream::from_iter([
                    quote_spanned!(first=> *),
                    quote_spanned!(last=> #slot.borrowed()),
                ])
            }),
            is_untyped: has_site && self.scope.has_mentioned(start, Origin::Untyped),
        }
    }

    /// Declares the names in `pat`, and gives the statements that retype them.
    fn bind(&mut self, pat: &Pat, Scrutinee { node, is_untyped }: &Scrutinee) -> TokenStream {
        self.declare(bindings(pat), if has_site(pat) { Origin::Site } else { Origin::Other });
        Opener::new(self, *is_untyped).retype(pat, node)
    }

    /// Runs `visit`, whose `cfg` attributes hold only until it returns.
    pub(super) fn with_attributes<R>(&mut self, visit: impl FnOnce(&mut Self) -> R) -> R {
        let count = self.conditions.len();
        let result = visit(self);
        self.conditions.truncate(count);
        result
    }

    /// Visits a `let`, and gives the statements that follow it.
    fn local(&mut self, local: &mut Local) -> TokenStream {
        self.visit_attributes_mut(&mut local.attrs);
        let (start, Local { pat, init, .. }) = (self.scope.checkpoint(), local);
        let mut scrutinee = Scrutinee { node: None, is_untyped: false };
        let mut decided = None;
        if let Some(init) = init {
            let ty = if let Pat::Type(typed) = &*pat { Some(&*typed.ty) } else { None };
            match &mut *init.expr {
                Expr::Closure(closure) if ty.is_none() => self.closure(closure, Origin::Untyped),
                value => scrutinee = self.scrutinee(value, ty, has_site(pat)),
            }
            if self.scope.has_mentioned(start, Origin::Site) {
                decided = self.annotation(pat);
            }
            init.diverge.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
        }
        let pat = patterns::untyped(pat);
        let (retyped, conditions) = (self.bind(pat, &scrutinee), self.conditions());
        if conditions.is_empty() || retyped.is_empty() && decided.is_none() {
            return quote!(#retyped #decided);
        }
        let names = bindings(pat);
        quote!(#conditions let (#(#names,)*) = { #retyped #decided (#(#names,)*) };)
    }

    fn match_arms(&mut self, ExprMatch { attrs, expr, arms, .. }: &mut ExprMatch) {
        self.visit_attributes_mut(attrs);
        let has_site = arms.iter().any(|arm| match &arm.pat {
            Pat::Guard(guarded) => has_site(&guarded.pat),
            pat => has_site(pat),
        });
        let scrutinee = self.scrutinee(expr, None, has_site);
        for arm in arms.iter_mut() {
            self.with_attributes(|shadow| shadow.arm(arm, &scrutinee));
        }
        // The body reports a missing case, and the shadow would advise another mend for it.
        if let Some(last) = arms.last_mut() {
            last.comma.get_or_insert_default();
            arms.push(Arm {
                attrs: Vec::new(),
                pat: Pat::Verbatim(quote!(_)),
                fat_arrow_token: Default::default(),
                body: Box::new(never()),
                comma: None,
            });
        }
    }

    /// The guard moves into the body, after the statements that retype what it uses.
    fn arm(&mut self, Arm { attrs, pat, body, .. }: &mut Arm, scrutinee: &Scrutinee) {
        self.visit_attributes_mut(attrs);
        let (start, was_block) = (self.scope.checkpoint(), matches!(**body, Expr::Block(_)));
        let mut block = exprs::into_block(take(body));
        let pat = match pat {
            Pat::Guard(guarded) => {
                let guard = exprs::take_quietly(&mut guarded.guard);
                *guarded.guard = Expr::Verbatim(quote!(true));
                if has_let(&guard) {
                    block = only_if(guard, block);
                } else {
                    let empty = Block { brace_token: Default::default(), stmts: Vec::new() };
                    let test = Stmt::Expr(if_of(guard, empty, None), Some(Default::default()));
                    block.stmts.insert(0, test);
                }
                &*guarded.pat
            }
            pat => &*pat,
        };
        let retyped = self.bind(pat, scrutinee);
        self.visit_scope(start, retyped, &mut block);
        **body = match &mut block.stmts[..] {
            // In a block, a wrong type would get another error than it gets in the body.
            [Stmt::Expr(only, None)] if !was_block => take(only),
            _ => from_block(block),
        };
    }

    /// Visits `block`, which is all that sees the locals since `start`.
    fn visit_scope(&mut self, start: Checkpoint, mut retyped: TokenStream, block: &mut Block) {
        self.visit_block_mut(block);
        retyped.extend(self.end_scope(start));
        prepend(retyped, block);
    }

    /// A chain of `let`s becomes nested `if`s, since statements must follow each.
    fn branches(&mut self, branches: &mut ExprIf) {
        let ExprIf { attrs, cond, then_branch, else_branch, .. } = branches;
        self.visit_attributes_mut(attrs);
        if has_let(cond)
            && let Some(mut rest) = exprs::split_off_conjuncts(cond)
        {
            **cond = exprs::take_quietly(cond);
            *then_branch = only_if(exprs::take_quietly(&mut rest), then_branch.clone());
        }
        if let Expr::Let(binding) = &mut **cond {
            let scrutinee = self.scrutinee(&mut binding.expr, None, has_site(&binding.pat));
            let start = self.scope.checkpoint();
            let retyped = self.bind(&binding.pat, &scrutinee);
            self.visit_scope(start, retyped, then_branch);
        } else {
            self.visit_expr_mut(cond);
            self.visit_block_mut(then_branch);
        }
        else_branch.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
    }

    /// The `let` of a `while let` belongs to the round, so it moves into the body.
    fn while_loop(&mut self, ExprWhile { attrs, cond, body, .. }: &mut ExprWhile) {
        self.visit_attributes_mut(attrs);
        if has_let(cond) {
            *body = block_of(if_of(take(cond), body.clone(), None));
            **cond = Expr::Verbatim(quote!(#Rt::any()));
        }
        self.visit_expr_mut(cond);
        self.loop_body(None, body);
    }

    /// Visits the left side of an assignment, where `Pair(x, y)` is a pattern and builds nothing.
    fn assignee(&mut self, expr: &mut Expr) {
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
                self.visit_expr_mut(&mut it.expr);
                self.loop_body(Some(&mut it.pat), &mut it.body);
            }
            Expr::Closure(it) => self.closure(it, Origin::Other),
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
            // The length is a constant.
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
                    if it.method == "map" && it.args.len() == 1 {
                        self.constructor(&mut it.args[0], 1);
                    }
                }
            },
            // A union's field is not read here, so the block may be linted as needless.
            Expr::Unsafe(it) => {
                (it.unsafe_token, it.block.brace_token) = Default::default();
                visit_mut::visit_expr_unsafe_mut(self, it);
            }
            _ => {
                // `self.0(..)` calls a field, and the `.place(..)` that it becomes would not.
                if let Expr::Call(call) = expr
                    && matches!(*call.func, Expr::Field(_))
                {
                    exprs::parenthesize(&mut call.func);
                }
                let (start, sites) = (self.scope.checkpoint(), self.sites.len());
                visit_mut::visit_expr_mut(self, expr);
                // Only a local or a site can bring an opened variable in.
                if self.scope.has_mentions_since(start) || self.sites.len() > sites {
                    self.build(expr);
                }
            }
        }
    }
}

impl VisitMut for Shadow {
    // These hold no code that runs with the function.
    fn visit_item_mut(&mut self, _: &mut Item) {}
    fn visit_type_mut(&mut self, _: &mut Type) {}
    fn visit_generic_argument_mut(&mut self, _: &mut syn::GenericArgument) {}
    fn visit_expr_const_mut(&mut self, _: &mut syn::ExprConst) {}

    /// A lint that the user expects may not fire in dead code, so `expect` becomes `allow`.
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
        drop_outer_impls(block);
        // What follows a `let` is complete only at the end of the scope.
        let mut lets = Vec::new();
        for mut stmt in mem::take(&mut block.stmts) {
            let start = self.scope.checkpoint();
            self.with_attributes(|shadow| match &mut stmt {
                Stmt::Local(local) => lets.push((block.stmts.len(), start, shadow.local(local))),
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

fn is_assignment(operator: BinOp) -> bool {
    use BinOp::*;
    matches!(operator, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(operator, BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_))
        || matches!(operator, ShlAssign(_) | ShrAssign(_))
}

fn never() -> Expr {
    Expr::Verbatim(quote!(loop {}))
}

fn if_of(condition: Expr, then_branch: Block, otherwise: Option<Expr>) -> Expr {
    Expr::If(ExprIf {
        attrs: Vec::new(),
        if_token: Default::default(),
        cond: Box::new(condition),
        then_branch,
        else_branch: otherwise
            .map(|it| (<Token![else]>::default(), Box::new(from_block(block_of(it))))),
    })
}

/// A block with the value of `then`, which sees what `condition` binds.
fn only_if(condition: Expr, then: Block) -> Block {
    block_of(if_of(condition, then, Some(never())))
}

/// An impl holds everywhere, so its copy would conflict with it, unless it is for a copied item.
fn drop_outer_impls(block: &mut Block) {
    let declared = Vec::from_iter(block.stmts.iter().filter_map(|stmt| match stmt {
        Stmt::Item(Item::Struct(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Enum(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Union(it)) => Some(it.ident.clone()),
        Stmt::Item(Item::Trait(it)) => Some(it.ident.clone()),
        _ => None,
    }));
    block.stmts.retain(|stmt| {
        let Stmt::Item(Item::Impl(it)) = stmt else { return true };
        let (implemented, ty) = (it.trait_.as_ref().map(|it| &it.0), &it.self_ty);
        declared.iter().any(|name| tokens::mentions(quote!(#implemented, #ty), name))
    });
}
