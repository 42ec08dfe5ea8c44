//! Walks the bodies that are frames: those of loops, closures and `async` blocks.
//!
//! A closure is a body of its own to the compiler, so its shadow starts by becoming dead code too.
//! It also captures none of the user's locals, but only their types. The shadow uses locals in
//! other ways than the user does, and would else make a closure `FnOnce`, or not `Send`.

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::token::Brace;
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, ExprClosure, Ident, Lifetime, Pat};

use super::exprs::{ends, from_block, into_block, prepend, statements, take};
use super::open::{Opener, rematch};
use super::patterns::{self, bindings, has_site};
use super::scope::Origin;
use super::shadow::{Frame, FrameKind, Rt, Shadow, use_of};
use crate::tokens;

/// `let` cannot declare `self`, so inside a closure it goes by this name.
pub(super) const CAPTURED_SELF: &str = "__gadt_self";

impl Shadow {
    pub(super) fn enter(&mut self, kind: FrameKind) {
        let (start, empty) = (self.scope.checkpoint(), TokenStream::new);
        self.frames.push(Frame { kind, start, before: empty(), after: empty(), round: None });
    }

    pub(super) fn leave(&mut self) -> Frame {
        self.frames.pop().expect("a frame was entered")
    }

    /// Visits the body of a loop, which may bind an `item` in each round.
    pub(super) fn loop_body(&mut self, item: Option<(&mut Pat, Origin)>, body: &mut Block) {
        self.enter(FrameKind::Loop);
        let bound = item.map(|(pat, origin)| self.bind_apart(pat, origin));
        self.visit_block_mut(body);
        let mut frame = self.leave();
        let carriers = self.end_scope(frame.start);
        if let Some(rest) = self.outliving_locals(&mut frame) {
            // `break` can carry a variable on into the round around this one.
            let outer = self.round();
            frame.after.extend(quote!(#rest.is(#outer);));
        }
        let Frame { before, after, .. } = frame;
        if !after.is_empty() {
            // The body may end in `continue`, and what follows must not be linted as unreachable.
            body.stmts = vec![statements(quote!(if true #body #after))];
        }
        prepend(quote!(#before #bound #carriers), body);
    }

    /// Visits a closure. `origin` is that of its arguments.
    pub(super) fn closure(&mut self, closure: &mut ExprClosure, origin: Origin) {
        self.visit_attributes_mut(&mut closure.attrs);
        self.enter(FrameKind::Closure);
        let (mut used, mut bound) = (TokenStream::new(), TokenStream::new());
        for input in &mut closure.inputs {
            let pat = patterns::untyped(input);
            bound.extend(self.bind_apart(pat, origin));
            // The lints do not see into dead code, and would find a parameter unused and unchanged.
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

    /// Visits `body` in the frame that was just entered, and leaves that. `bound` binds its inputs.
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

    /// Declares the names in `pat`. If it has a site, a new name takes its place, and the
    /// statements that this gives match that.
    fn bind_apart(&mut self, pat: &mut Pat, origin: Origin) -> TokenStream {
        if !has_site(pat) {
            self.declare(bindings(pat), origin);
            return TokenStream::new();
        }
        let node = self.new_local();
        let pat = mem::replace(pat, Pat::Verbatim(node.to_token_stream()));
        let retyped = Opener::new(self, origin).retype(&pat, &node);
        self.declare(bindings(&pat), Origin::Site);
        TokenStream::from_iter([rematch(&pat, &node), retyped])
    }

    /// Declares again each local that `frame` would capture.
    fn captures(&mut self, frame: &Frame) -> TokenStream {
        let mentioned = self.scope.mentioned_since(frame.start).into_iter();
        let locals = Vec::from_iter(mentioned.flat_map(|(id, _)| self.scope.namesakes(id)));
        let captures = locals.into_iter().map(|id| {
            let (carrier, local) = (self.type_carrier(id), self.scope.local(id));
            let (name, conditions) = (captured_name(&local.name), &local.conditions);
            let used = use_of([&name]);
            quote!(#conditions let #name = *#carrier.borrowed(); #conditions #used)
        });
        captures.collect()
    }

    /// If `frame` has a round, this states that the outer locals which it mentions outlive that. It
    /// gives the slot for the rest of the types that do.
    fn outliving_locals(&mut self, frame: &mut Frame) -> Option<Ident> {
        let rest = frame.round.clone()?;
        for (id, span) in self.scope.mentioned_since(frame.start) {
            if self.scope.local(id).origin != Origin::Parameter {
                let next = outlives(&rest, &self.type_carrier(id), span);
                let conditions = &self.scope.local(id).conditions;
                frame.after.extend(quote!(#conditions let #rest = #next;));
            }
        }
        Some(rest)
    }

    /// The innermost frame that captures.
    pub(super) fn closure_frame(&self) -> Option<&Frame> {
        self.frames.iter().rfind(|frame| frame.kind.captures())
    }

    /// Notes a use of `name`, and gives the name that it has here.
    pub(super) fn mention(&mut self, name: &Ident) -> Ident {
        let is_local = self.scope.mention(&tokens::text(name), name.span());
        if is_local && self.closure_frame().is_some() { captured_name(name) } else { name.clone() }
    }

    /// Visits a name that is assigned to. A closure has its own copy of an outer local, and older
    /// compilers would lint a last value of that as unused.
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

fn captured_name(name: &Ident) -> Ident {
    if name == "self" { Ident::new(CAPTURED_SELF, name.span()) } else { name.clone() }
}

/// The rest of the list `round`, which starts with the type in `carrier`. Its error is at `span`.
fn outlives(round: &Ident, carrier: &Ident, span: Span) -> TokenStream {
    let rt = Rt::at(span);
    quote_spanned!(span=> #rt::StaysInItsRound::proof(#rt::outlives(#round, #carrier).__rest()))
}

/// A statement that returns the value of `body`, or else `other`, and may be followed by more.
///
/// Without `other`, a body that never ends would have its `return` linted as unreachable.
pub(super) fn return_of(body: &Block, other: &TokenStream) -> TokenStream {
    let (label, mut body) = (Lifetime::new("'__gadt_body", Span::mixed_site()), body.clone());
    prepend(quote!(if false { break #label #other; }), &mut body);
    quote!(if true { return #label: #body; })
}
