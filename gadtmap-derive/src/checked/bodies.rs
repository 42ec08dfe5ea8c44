//! Rewrites the bodies of loops, closures and `async` blocks. Each of them is a [`Frame`].
//!
//! A loop or a closure can run many times, and a variable that one round opens must not reach the
//! next. So the statements after its body list the types that outlive a round, and the compiler
//! refuses any that mentions such a variable. The core's `shadow/rounds.rs` explains how.
//!
//! A closure or an `async` block needs two more things. The compiler borrow-checks it as a separate
//! body, even inside dead code, so it starts with a call that makes its own code dead. And it
//! captures only the types of the user's locals, from which it declares the locals again. The
//! shadow uses locals in other ways than the real body does, so capturing them could make a closure
//! `FnOnce`, or stop it from being `Send`.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::token::Brace;
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, ExprClosure, Ident, Lifetime, Pat};

use super::exprs::{ends, from_block, into_block, prepend, statements, take};
use super::open::{Opener, rematch};
use super::patterns::{self, bindings, has_site};
use super::scope::ValueOrigin;
use super::shadow::{Frame, FrameKind, Rt, Shadow, use_of};
use crate::tokens;

/// The name of `self` inside a closure in the shadow. The closure declares each captured local
/// again with `let`, and `let` cannot declare `self`.
pub(super) const CAPTURED_SELF: &str = "__gadt_self";

impl Shadow {
    /// Starts a new innermost frame.
    pub(super) fn enter(&mut self, kind: FrameKind) {
        let (start, empty) = (self.scope.position(), TokenStream::new);
        self.frames.push(Frame { kind, start, before: empty(), after: empty(), round: None });
    }

    /// Ends the innermost frame, and returns it.
    pub(super) fn leave(&mut self) -> Frame {
        self.frames.pop().expect("a frame was entered")
    }

    /// Rewrites the body of a loop. For a `for` loop, `item` has its pattern, and the origin of the
    /// values that it iterates over.
    pub(super) fn loop_body(&mut self, item: Option<(&mut Pat, ValueOrigin)>, body: &mut Block) {
        self.enter(FrameKind::Loop);
        let bound = item.map(|(pat, origin)| self.bind_apart(pat, origin));
        self.visit_block_mut(body);
        let mut frame = self.leave();
        let carriers = self.end_scope(frame.start);
        if let Some(rest) = self.outliving_locals(&mut frame) {
            // `break` can carry a variable out into the enclosing round, which it must not outlive
            // either. So this round's list of types ends with the list of the enclosing round.
            let outer = self.round();
            frame.after.extend(quote!(#rest.is(#outer);));
        }
        let Frame { before, after, .. } = frame;
        if !after.is_empty() {
            // The body may end in `continue`. The `if true` keeps the statements after it from
            // being linted as unreachable.
            body.stmts = vec![statements(quote!(if true #body #after))];
        }
        prepend(quote!(#before #bound #carriers), body);
    }

    /// Rewrites a closure. `origin` says whether its arguments may have opened variables.
    pub(super) fn closure(&mut self, closure: &mut ExprClosure, origin: ValueOrigin) {
        self.visit_attributes_mut(&mut closure.attrs);
        self.enter(FrameKind::Closure);
        let (mut used, mut bound) = (TokenStream::new(), TokenStream::new());
        for input in &mut closure.inputs {
            let pat = patterns::untyped(input);
            bound.extend(self.bind_apart(pat, origin));
            // The lints ignore uses in dead code. They would report each parameter as unused, and
            // each `mut` as needless. So remove the `mut`, and use the parameter before the dead
            // code starts.
            patterns::make_immutable(pat);
            used.extend(use_of(bindings(pat)));
        }
        let (_, last) = ends(&closure.body);
        let mut body = into_block(take(&mut closure.body));
        self.capturing_body(&bound, &mut body);
        prepend(used, &mut body);
        body.brace_token = Brace(last);
        *closure.body = from_block(body);
    }

    /// Rewrites the `body` of a closure or an `async` block. The caller has entered its frame, and
    /// this method leaves it. `bound` has the statements that bind the names in the closure's
    /// parameters.
    ///
    /// The result of a closure outlives the call, so it counts among the types that outlive a
    /// round.
    pub(super) fn capturing_body(&mut self, bound: &TokenStream, body: &mut Block) {
        self.visit_block_mut(body);
        let mut frame = self.leave();
        let carriers = self.end_scope(frame.start);
        let (captured, result) = (self.captures(&frame), self.new_local());
        if let Some(rest) = self.outliving_locals(&mut frame) {
            let rest = outlives(&rest, &result, ends(body.stmts.last()).0);
            frame.after.extend(quote!(#rest.is(#Rt::ONCE);));
        }
        let Frame { before, after, .. } = frame;
        if !after.is_empty() {
            let returned = return_of(body, &quote!(#result.get()));
            let all = quote!(let #result = #Rt::slot(); #returned #after #result.get());
            body.stmts = vec![statements(all)];
        }
        prepend(quote!(#Rt::dead(#Rt::any()); #captured #before #bound #carriers), body);
    }

    /// Declares the locals in the pattern of a closure's parameter or of a `for` loop.
    ///
    /// If the pattern has a site, the question needs a name for the whole node. So a generated name
    /// replaces the pattern, and this returns statements that match the pattern against that name
    /// and retype its bindings. For example, `|Shown(value, _)|` becomes `|node|`, followed by
    /// `let Shown(value, _) = node`.
    fn bind_apart(&mut self, pat: &mut Pat, origin: ValueOrigin) -> TokenStream {
        if !has_site(pat) {
            self.declare(bindings(pat), origin);
            return TokenStream::new();
        }
        let node = self.new_local();
        let pat = mem::replace(pat, Pat::Verbatim(node.to_token_stream()));
        let retyped = Opener::new(self, origin).retype(&pat, &node);
        self.declare(bindings(&pat), ValueOrigin::Site);
        TokenStream::from_iter([rematch(&pat, &node), retyped])
    }

    /// Returns statements that declare again each outer local that `frame` mentions. Each gets its
    /// type from a [type carrier](Self::type_carrier), so the closure captures the carrier and not
    /// the local.
    fn captures(&mut self, frame: &Frame) -> TokenStream {
        let mentioned = self.scope.mentioned_since(frame.start).into_iter();
        let locals = Vec::from_iter(mentioned.flat_map(|(id, _)| self.scope.with_same_name(id)));
        let captures = locals.into_iter().map(|id| {
            let (carrier, local) = (self.type_carrier(id), self.scope.local(id));
            let (name, conditions) = (captured_name(&local.name), &local.conditions);
            let used = use_of([&name]);
            quote!(#conditions let #name = *#carrier.borrowed(); #conditions #used)
        });
        captures.collect()
    }

    /// Adds statements to the end of `frame` which say that each outer local that it mentions
    /// outlives its round. The function's parameters are skipped, since their types cannot mention
    /// a site.
    ///
    /// Returns the slot for the rest of the list of outliving types, which the caller must fill.
    /// Returns `None` if the frame has no round.
    fn outliving_locals(&mut self, frame: &mut Frame) -> Option<Ident> {
        let rest = frame.round.clone()?;
        for (id, span) in self.scope.mentioned_since(frame.start) {
            if self.scope.local(id).origin != ValueOrigin::Parameter {
                let next = outlives(&rest, &self.type_carrier(id), span);
                let conditions = &self.scope.local(id).conditions;
                frame.after.extend(quote!(#conditions let #rest = #next;));
            }
        }
        Some(rest)
    }

    /// Returns the innermost frame that captures locals, if the code is inside one.
    pub(super) fn closure_frame(&self) -> Option<&Frame> {
        self.frames.iter().rfind(|frame| frame.kind.captures())
    }

    /// Records a use of `name`, and returns the name to write for it. That differs only for `self`
    /// inside a closure, which becomes [`CAPTURED_SELF`].
    pub(super) fn mention(&mut self, name: &Ident) -> Ident {
        let is_local = self.scope.mention(&tokens::text(name), name.span());
        if is_local && self.closure_frame().is_some() { captured_name(name) } else { name.clone() }
    }

    /// Records a use of `name` on the left of an assignment, and returns the expression to write
    /// there.
    ///
    /// In the shadow, a closure assigns to its own copy of an outer local. Older compilers would
    /// warn that the last value assigned to that copy is never read. Writing `*&mut name` avoids
    /// the warning.
    pub(super) fn assigned_name(&mut self, name: &Ident) -> Expr {
        let start = self.closure_frame().map(|frame| frame.start);
        let is_captured = start.is_some_and(|start| self.scope.is_from_before(name, start));
        let name = self.mention(name);
        Expr::Verbatim(match is_captured {
            true => quote_spanned!(name.span()=> *&mut #name),
            false => quote!(#name),
        })
    }
}

/// Returns the name that a captured local has inside a closure.
fn captured_name(name: &Ident) -> Ident {
    if name == "self" { Ident::new(CAPTURED_SELF, name.span()) } else { name.clone() }
}

/// Returns an expression which says that the list `round` starts with the type in `carrier`, and
/// which evaluates to the rest of that list. If the type mentions the round, the error points to
/// `span`.
fn outlives(round: &Ident, carrier: &Ident, span: Span) -> TokenStream {
    let rt = Rt::at(span);
    quote_spanned!(span=> #rt::StaysInItsRound::proof(#rt::outlives(#round, #carrier).__rest()))
}

/// Returns a statement that `return`s the value of `body`. It is inside `if true`, so that more
/// statements can follow it without being linted as unreachable.
///
/// `other` is any expression of the same type, which the block is made to yield on a second path.
/// Without that path, a body that never ends would have the `return` itself linted as unreachable.
pub(super) fn return_of(body: &Block, other: &TokenStream) -> TokenStream {
    let (label, mut body) = (Lifetime::new("'__gadt_body", Span::mixed_site()), body.clone());
    prepend(quote!(if false { break #label #other; }), &mut body);
    quote!(if true { return #label: #body; })
}
