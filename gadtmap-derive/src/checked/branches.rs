//! Walks the code that matches a pattern against a value: `let`, `match`, `if let` and `while let`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Arm, Block, Expr, ExprIf, ExprMatch, ExprWhile, Local, Pat, Stmt, Token, Type};

use super::exprs::{self, block_of, from_block, has_let, prepend, take};
use super::open::Opener;
use super::patterns::{self, bindings, has_site};
use super::scope::{Checkpoint, Origin};
use super::shadow::{Rt, Shadow};

/// What the patterns of one `match` or `let` are matched against.
struct Scrutinee {
    /// A place of its type, if one of them has a site.
    node: Option<TokenStream>,
    origin: Origin,
}

impl Shadow {
    /// Visits `expr`, and says where its value may come from.
    pub(super) fn visit_value(&mut self, expr: &mut Expr) -> Origin {
        let (start, site_uses) = (self.scope.checkpoint(), self.site_uses);
        self.visit_expr_mut(expr);
        if self.site_uses > site_uses { Origin::Site } else { self.scope.origin_since(start) }
    }

    fn scrutinee(&mut self, expr: &mut Expr, ty: Option<&Type>, has_site: bool) -> Scrutinee {
        let is_place = exprs::may_be_unsized(expr);
        let origin = self.visit_value(expr);
        let slot = has_site.then(|| self.note_type(expr, ty, is_place));
        Scrutinee {
            node: slot.map(|slot| {
                let (first, last) = exprs::ends(&expr);
                TokenStream::from_iter([
                    quote_spanned!(first=> *),
                    quote_spanned!(last=> #slot.borrowed()),
                ])
            }),
            origin,
        }
    }

    /// Declares the names in `pat`, and gives the statements that retype them.
    fn bind(&mut self, pat: &Pat, Scrutinee { node, origin }: &Scrutinee) -> TokenStream {
        self.declare(bindings(pat), if has_site(pat) { Origin::Site } else { *origin });
        Opener::new(self, *origin).retype(pat, node)
    }

    /// Visits a `let`, and gives the statements that follow it.
    pub(super) fn local(&mut self, local: &mut Local) -> TokenStream {
        self.visit_attributes_mut(&mut local.attrs);
        let Local { pat, init, .. } = local;
        let mut scrutinee = Scrutinee { node: None, origin: Origin::Other };
        let mut decided = None;
        if let Some(init) = init {
            let ty = if let Pat::Type(typed) = &*pat { Some(&*typed.ty) } else { None };
            match &mut *init.expr {
                // Only a later call shows the types of its parameters.
                Expr::Closure(closure) if ty.is_none() => {
                    self.with_attributes(|shadow| shadow.closure(closure, Origin::Other));
                    scrutinee.origin = Origin::Site;
                }
                value => scrutinee = self.scrutinee(value, ty, has_site(pat)),
            }
            if scrutinee.origin == Origin::Site {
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

    pub(super) fn match_arms(&mut self, ExprMatch { attrs, expr, arms, .. }: &mut ExprMatch) {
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
    pub(super) fn branches(&mut self, branches: &mut ExprIf) {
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
    pub(super) fn while_loop(&mut self, ExprWhile { attrs, cond, body, .. }: &mut ExprWhile) {
        self.visit_attributes_mut(attrs);
        if has_let(cond) {
            *body = block_of(if_of(take(cond), body.clone(), None));
            **cond = Expr::Verbatim(quote!(#Rt::any()));
        }
        self.visit_expr_mut(cond);
        self.loop_body(None, body);
    }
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
