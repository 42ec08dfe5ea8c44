//! Makes the shadow of one function, and puts it into the body.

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
use super::scope::Origin;
use super::shadow::{Frame, FrameKind, Rt, Shadow};

const LABEL: &str = "__gadt_shadow";

/// Whether an attribute around this function has checked it already.
pub(super) fn has_shadow(body: &Block) -> bool {
    let Some(Stmt::Expr(Expr::Block(block), _)) = body.stmts.get(leading_items(body)) else {
        return false;
    };
    block.label.as_ref().is_some_and(|label| label.name.ident == LABEL)
}

pub(super) fn insert(shadow: TokenStream, body: &mut Block) {
    body.stmts.insert(leading_items(body), statements(shadow));
}

/// How many statements come before the shadow. clippy wants items before any other statement, and
/// a macro may write an item that must not be copied.
fn leading_items(body: &Block) -> usize {
    let may_be_item = |stmt: &&Stmt| match stmt {
        Stmt::Macro(call) => call.semi_token.is_some() && !is_known(&call.mac),
        _ => matches!(stmt, Stmt::Item(_)),
    };
    body.stmts.iter().take_while(may_be_item).count()
}

/// The statement that holds the shadow of `body`. There is none if nothing could open a variable.
///
/// `import` brings [`Rt`] into scope. `outer` are the generics of the `impl` or the trait.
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

    // If the code only reads the fields of one place, there is no other node to mix it up with.
    let is_needed = sites.len() > shadow.places.len().min(1);
    let label = Lifetime::new(&format!("'{LABEL}"), Span::mixed_site());
    // The branch is dead, and unlike code right after a `break` it trips no `unreachable_code`
    // lint.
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

pub(super) fn names(generics: &Generics) -> Vec<Ident> {
    let consts = generics.const_params().map(|param| &param.ident);
    generics.type_params().map(|param| &param.ident).chain(consts).cloned().collect()
}

/// The shadow sees the body's own items, so it must not declare them again. Only `macro_rules!` is
/// in scope by its position.
fn copy(body: &Block) -> Block {
    let is_copied = |stmt: &&Stmt| !matches!(stmt, Stmt::Item(it) if !matches!(it, Item::Macro(_)));
    let stmts = body.stmts[leading_items(body)..].iter().filter(is_copied);
    Block { brace_token: body.brace_token, stmts: stmts.cloned().collect() }
}

/// Whether the last statement gives the block's value. If not, only the body itself can say well
/// that a value is missing.
fn has_value(body: &Block) -> bool {
    match body.stmts.last() {
        Some(Stmt::Expr(Expr::ForLoop(_) | Expr::While(_), None)) => false,
        Some(Stmt::Expr(_, semicolon)) => semicolon.is_none(),
        Some(Stmt::Macro(call)) => call.semi_token.is_none(),
        _ => false,
    }
}

impl Shadow {
    /// Declares the names in a parameter, and gives the statements that retype them.
    fn parameter(&mut self, parameter: &FnArg) -> TokenStream {
        match parameter {
            FnArg::Receiver(it) => {
                self.declare([&Ident::new("self", it.self_token.span)], Origin::Parameter);
            }
            FnArg::Typed(it)
                if has_site(&it.pat) && it.attrs.is_empty() && !has_impl_trait(&it.ty) =>
            {
                let ty = &it.ty;
                self.declare(bindings(&it.pat), Origin::Site);
                return Opener::new(self, Origin::Parameter)
                    .retype(&it.pat, &quote!(#Rt::any::<#ty>()));
            }
            FnArg::Typed(it) => self.with_attributes(|shadow| {
                shadow.visit_attributes_mut(&mut it.attrs.clone());
                shadow.declare(bindings(&it.pat), Origin::Parameter);
            }),
        }
        TokenStream::new()
    }

    /// The statement that checks `body` against the result of `signature`.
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

    /// The statements that check `body` as a closure, whose result is like `ty`.
    fn code_in_closure(
        &mut self,
        signature: &Signature,
        ty: &Type,
        mut body: Block,
    ) -> TokenStream {
        let (result, inferred) = (self.new_local(), result::inferred(ty, &signature.generics));
        // An `async` closure does not tell a closure that it returns what signature is expected.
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
