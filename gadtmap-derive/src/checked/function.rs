//! Makes the shadow of one function, and inserts it into the function's body.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, FnArg, Generics, Ident, Item, Lifetime, ReturnType, Signature, Stmt, Type};

use super::bodies::return_of;
use super::exprs::statements;
use super::macros::is_known;
use super::open::Opener;
use super::patterns::{bindings, has_site};
use super::result::{self, has_impl_trait};
use super::scope::ValueOrigin;
use super::shadow::{Frame, FrameKind, Rt, Shadow};

/// The label of the block that holds a shadow. [`has_shadow`] recognises the block by it.
const LABEL: &str = "__gadt_shadow";

/// Whether `body` already has a shadow. That happens if both a function and the `impl` block or
/// module around it have the attribute.
pub(super) fn has_shadow(body: &Block) -> bool {
    let Some(Stmt::Expr(Expr::Block(block), _)) = body.stmts.get(leading_items(body)) else {
        return false;
    };
    block.label.as_ref().is_some_and(|label| label.name.ident == LABEL)
}

/// Inserts `shadow` at the start of `body`, after its [leading items](leading_items).
pub(super) fn insert(shadow: TokenStream, body: &mut Block) {
    body.stmts.insert(leading_items(body), statements(shadow));
}

/// Counts the statements at the start of `body` that are items, or macro calls that may expand to
/// items. The shadow goes after them, and does not copy them.
///
/// There are two reasons. clippy wants items to come before all other statements. And a macro may
/// write an item, such as an `impl`, that must not exist twice.
fn leading_items(body: &Block) -> usize {
    let may_be_item = |stmt: &&Stmt| match stmt {
        Stmt::Macro(call) => call.semi_token.is_some() && !is_known(&call.mac),
        _ => matches!(stmt, Stmt::Item(_)),
    };
    body.stmts.iter().take_while(may_be_item).count()
}

/// Returns the statement that holds the shadow of `body`, or `None` if the function has nothing to
/// check.
///
/// `import` brings [`Rt`] into scope. `outer` has the names of the generic parameters of the
/// enclosing `impl` block or trait.
pub(super) fn shadow(
    import: &TokenStream,
    outer: &[Ident],
    signature: &Signature,
    body: &Block,
) -> Option<TokenStream> {
    let generics = [outer, &names(&signature.generics)].concat();
    let mut shadow = Shadow { generics, ..Shadow::default() };
    shadow.enter(FrameKind::Function);
    let parameters = TokenStream::from_iter(signature.inputs.iter().map(|it| shadow.parameter(it)));
    let code = shadow.code(signature, copy(body));
    let Frame { start, before, after, .. } = shadow.leave();
    let (carriers, sites) = (shadow.end_scope(start), &shadow.sites);

    // Code with no site needs no shadow. Nor does code whose only site is the fields of one place,
    // such as `self`, since there is no second node to mix that one up with.
    let is_needed = sites.len() > shadow.places.len().min(1);
    let label = Lifetime::new(&format!("'{LABEL}"), Span::mixed_site());
    // The body of the `if` is dead code. Unlike code that directly follows a `break`, it does not
    // trigger the `unreachable_code` lint.
    is_needed.then(|| {
        quote! {
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #label: {
                if false && (break #label) {
                    #import
                    #(struct #sites {})*
                    #before #parameters #carriers #code #after
                }
            };
        }
    })
}

/// Returns the names of the type parameters and const parameters in `generics`.
pub(super) fn names(generics: &Generics) -> Vec<Ident> {
    let consts = generics.const_params().map(|param| &param.ident);
    generics.type_params().map(|param| &param.ident).chain(consts).cloned().collect()
}

/// Copies the statements of `body` that belong in the shadow.
///
/// The shadow is inside the body, so it already sees the body's items, and must not declare them
/// again. A `macro_rules!` after the leading items is copied, since a macro is in scope only below
/// its definition.
fn copy(body: &Block) -> Block {
    let is_copied = |stmt: &&Stmt| !matches!(stmt, Stmt::Item(it) if !matches!(it, Item::Macro(_)));
    let stmts = body.stmts[leading_items(body)..].iter().filter(is_copied);
    Block { brace_token: body.brace_token, stmts: stmts.cloned().collect() }
}

/// Whether `body` ends in an expression that gives its value.
///
/// If it does not, the shadow is not checked against the function's result type. The real body
/// gives the better error for a missing value.
fn has_value(body: &Block) -> bool {
    match body.stmts.last() {
        Some(Stmt::Expr(Expr::ForLoop(_) | Expr::While(_), None)) => false,
        Some(Stmt::Expr(_, semicolon)) => semicolon.is_none(),
        Some(Stmt::Macro(call)) => call.semi_token.is_none(),
        _ => false,
    }
}

impl Shadow {
    /// Declares the locals that a parameter of the function binds. If its pattern has a site, as in
    /// `Shown(value, _): Shown`, this returns the statements that retype them.
    fn parameter(&mut self, parameter: &FnArg) -> TokenStream {
        match parameter {
            FnArg::Receiver(it) => {
                self.declare([&Ident::new("self", it.self_token.span)], ValueOrigin::Parameter);
            }
            FnArg::Typed(it)
                if has_site(&it.pat) && it.attrs.is_empty() && !has_impl_trait(&it.ty) =>
            {
                let ty = &it.ty;
                self.declare(bindings(&it.pat), ValueOrigin::Site);
                return Opener::new(self, ValueOrigin::Parameter)
                    .retype(&it.pat, &quote!(#Rt::any::<#ty>()));
            }
            FnArg::Typed(it) => self.with_attributes(|shadow| {
                shadow.visit_attributes_mut(&mut it.attrs.clone());
                shadow.declare(bindings(&it.pat), ValueOrigin::Parameter);
            }),
        }
        TokenStream::new()
    }

    /// Rewrites `body`, and returns the code that checks it against the result type of `signature`.
    fn code(&mut self, signature: &Signature, mut body: Block) -> TokenStream {
        let result = match &signature.output {
            ReturnType::Type(_, ty) => Some(&**ty),
            ReturnType::Default => None,
        };
        if let Some(ty) = result.filter(|ty| has_impl_trait(ty)) {
            return self.code_in_closure(signature, ty, body);
        }
        let is_returned = has_value(&body) && !matches!(result, Some(Type::Never(_)));
        self.visit_block_mut(&mut body);
        if is_returned { return_of(&body, &quote!(#Rt::any())) } else { quote!(if true #body) }
    }

    /// Like [`code`](Self::code), for a function whose result type `ty` contains `impl Trait`.
    ///
    /// The shadow cannot return that type itself, for the reason that [`result`] gives. So `body`
    /// becomes a closure, whose result type is inferred under the same bounds.
    fn code_in_closure(
        &mut self,
        signature: &Signature,
        ty: &Type,
        mut body: Block,
    ) -> TokenStream {
        let (result, inferred) = (self.new_local(), result::inferred(ty, &signature.generics));
        // If the body ends in a closure, pass that to the result's token, so that its signature is
        // inferred from the bounds. The `async` closure around it would not pass the expected
        // signature on.
        if let Some(Stmt::Expr(tail @ Expr::Closure(_), None)) = body.stmts.last_mut() {
            *tail = syn::parse_quote!(#result.of(#tail).get());
        }
        self.enter(FrameKind::Once);
        self.capturing_body(&TokenStream::new(), &mut body);
        let call = match signature.asyncness {
            Some(_) => quote!(#Rt::awaiting(#result, async || #body)),
            None => quote!(#Rt::returning(#result, || #body)),
        };
        quote!(let #result = #inferred; #call;)
    }
}
