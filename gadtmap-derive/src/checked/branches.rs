//! Rewrites the code that matches a pattern against a value: `let`, `match`, `if let` and
//! `while let`.
//!
//! Each pattern must be followed by the statements that retype its bindings, before any code uses
//! them. Most of the work here makes room for those statements.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Arm, Block, Expr, ExprIf, ExprMatch, ExprWhile, Local, Pat, Stmt, Token, Type};

use super::exprs::{self, block_of, from_block, has_let, prepend, take};
use super::open::Opener;
use super::patterns::{self, bindings, has_site};
use super::scope::{ScopePosition, ValueOrigin};
use super::shadow::{Rt, Shadow};

/// The value that the patterns of one `match` or `let` are matched against.
struct Scrutinee {
    /// A place expression that has the type of the value. It is `None` if no pattern has a site, or
    /// if a `let` has no value to match.
    node: Option<TokenStream>,
    /// Whether the value may have opened variables.
    origin: ValueOrigin,
}

impl Shadow {
    /// Visits `expr`, and returns whether its value may have opened variables. It may if `expr`
    /// contains a site, or mentions a local that came from one.
    pub(super) fn visit_value(&mut self, expr: &mut Expr) -> ValueOrigin {
        let (start, site_uses) = (self.scope.position(), self.site_uses);
        self.visit_expr_mut(expr);
        if self.site_uses > site_uses { ValueOrigin::Site } else { self.scope.origin_since(start) }
    }

    /// Visits the value `expr` that patterns are matched against. If one of them `has_site`, this
    /// also records the type of the value in a slot. `ty` is the type that a `let` gives it, if
    /// any.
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

    /// Declares the locals that `pat` binds, and returns the statements that retype them.
    fn bind(&mut self, pat: &Pat, Scrutinee { node, origin }: &Scrutinee) -> TokenStream {
        self.declare(bindings(pat), if has_site(pat) { ValueOrigin::Site } else { *origin });
        Opener::new(self, *origin).retype(pat, node)
    }

    /// Rewrites a `let`, and returns the statements that must follow it.
    pub(super) fn local(&mut self, local: &mut Local) -> TokenStream {
        self.visit_attributes_mut(&mut local.attrs);
        let Local { pat, init, .. } = local;
        let mut scrutinee = Scrutinee { node: None, origin: ValueOrigin::Other };
        let mut decided = None;
        if let Some(init) = init {
            let ty = if let Pat::Type(typed) = &*pat { Some(&*typed.ty) } else { None };
            match &mut *init.expr {
                // The types of this closure's parameters may be inferred only at a later call, so
                // its patterns must not ask for variables that are already opened. What the closure
                // returns may have opened variables.
                Expr::Closure(closure) if ty.is_none() => {
                    self.with_attributes(|shadow| shadow.closure(closure, ValueOrigin::Other));
                    scrutinee.origin = ValueOrigin::Site;
                }
                value => scrutinee = self.scrutinee(value, ty, has_site(pat)),
            }
            if scrutinee.origin == ValueOrigin::Site {
                decided = self.annotation(pat);
            }
            init.diverge.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
        }
        let pat = patterns::untyped(pat);
        let (retyped, conditions) = (self.bind(pat, &scrutinee), self.conditions());
        if conditions.is_empty() || retyped.is_empty() && decided.is_none() {
            return quote!(#retyped #decided);
        }
        // The `let` is under `cfg`. Join the new statements into one, which takes the same
        // attributes.
        let names = bindings(pat);
        quote!(#conditions let (#(#names,)*) = { #retyped #decided (#(#names,)*) };)
    }

    /// Rewrites a `match`, so that each arm starts by retyping the bindings of its pattern.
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
        // Add a `_` arm, so that only the real body reports a missing case. The error from the
        // shadow would suggest a different fix, and both errors would be printed.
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

    /// Rewrites one arm of a `match`. A guard moves into the body of the arm, so that it comes
    /// after the statements that retype the bindings.
    fn arm(&mut self, Arm { attrs, pat, body, .. }: &mut Arm, scrutinee: &Scrutinee) {
        self.visit_attributes_mut(attrs);
        let (start, was_block) = (self.scope.position(), matches!(**body, Expr::Block(_)));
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
            // Nothing was added, so take the braces off again. Inside a block, a value of the wrong
            // type would get a different error from the one in the real body.
            [Stmt::Expr(only, None)] if !was_block => take(only),
            _ => from_block(block),
        };
    }

    /// Visits `block`, which is the whole scope of the locals that were declared since `start`. The
    /// statements in `retyped`, and the type carriers of those locals, go at the start of the
    /// block.
    fn visit_scope(&mut self, start: ScopePosition, mut retyped: TokenStream, block: &mut Block) {
        self.visit_block_mut(block);
        retyped.extend(self.end_scope(start));
        prepend(retyped, block);
    }

    /// Rewrites an `if` or an `if let`.
    ///
    /// Statements must follow each `let` in the condition, so a chain becomes nested `if`s. For
    /// example, `if let P = x && y { .. }` becomes `if let P = x { if y { .. } else { loop {} } }`.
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
            let start = self.scope.position();
            let retyped = self.bind(&binding.pat, &scrutinee);
            self.visit_scope(start, retyped, then_branch);
        } else {
            self.visit_expr_mut(cond);
            self.visit_block_mut(then_branch);
        }
        else_branch.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
    }

    /// Rewrites a `while` or a `while let`.
    ///
    /// The pattern of a `while let` matches a new node in each round, so it moves into the body of
    /// the loop. `while let P = x { .. }` becomes `while any() { if let P = x { .. } }`.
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

/// Returns `loop {}`, an expression that fits any type.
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

/// Returns `{ if condition { then } else { loop {} } }`. This block has the type of `then`, and
/// `then` sees the names that `condition` binds.
fn only_if(condition: Expr, then: Block) -> Block {
    block_of(if_of(condition, then, Some(never())))
}
