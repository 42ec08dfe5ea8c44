//! Writes the match arm for one variant, in each of the four methods that pass fields to handlers.
//!
//! For `Expr::Pair`, the arm of `walk_fields` is in outline:
//!
//! ```text
//! let variable0 = <A as Variable>::VAR.slot();         // Likewise for `B`.
//! check.note_constructor_and_fields::<W>("Pair", "1 2");
//! match_witness(param0, <handler of (A, B)>, check);   // Fills in the slots.
//! let variable0 = variable0.var(check);
//! Handler::walk::<W>(<handler of Box<Expr<A>>>, field1, check);
//! Handler::walk::<W>(<handler of Box<Expr<B>>>, field2, check);
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Member, Type};

use super::cloning::CloneBound;
use super::handler::{HandlerWriter, Use};
use super::spans::{located, span_of};
use super::{Context, Method, macros};
use crate::model::{Field, FieldRole, Index, Kind, Origin, Tree, Variant};
use crate::tokens;

/// Writes the arms of one `match`.
pub(super) struct Arms<'b> {
    cx: &'b Context<'b>,
    method: Method,
    /// The handlers that are built once before the `match`, because several fields have the same
    /// type. Each entry is the type, the local that holds the handler, and the handler's code.
    ///
    /// Each method builds its own. One function that built them for all the methods would have to
    /// return opaque types, and rustc would check it no faster.
    hoisted: Vec<(&'b Type, Ident, TokenStream)>,
}

/// One arm of a `match`: `pattern => { work }`.
pub(super) struct Arm {
    pub(super) pattern: TokenStream,
    pub(super) work: TokenStream,
}

/// A field that is passed to a handler.
struct Passed<'p> {
    tree: &'p Tree,
    handler: TokenStream,
    /// The local that holds the field.
    binding: Ident,
}

impl<'b> Arms<'b> {
    pub(super) fn new(cx: &'b Context<'b>, method: Method) -> Self {
        Self { cx, method, hoisted: Vec::new() }
    }

    /// The statements that must come before the arms written so far: `let handler0 = ..;` for each
    /// handler that several fields share.
    pub(super) fn hoisted(self) -> TokenStream {
        let (names, handlers): (Vec<_>, Vec<_>) =
            self.hoisted.into_iter().map(|(_, name, handler)| (name, handler)).unzip();
        quote!(#(let #names = #handlers;)*)
    }

    /// Writes the arm for `variant`. It starts by declaring the handler of each variable, as in
    /// `let variable0 = <A as Variable>::VAR;`.
    pub(super) fn arm(&mut self, variant: &'b Variant) -> Arm {
        let cx = self.cx;
        let (mode, work) = match self.method {
            Method::Walk => (quote!(ref), self.walk(variant)),
            Method::Rebuild => (quote!(), self.rebuild(variant)),
            Method::RebuildRef => (quote!(ref), self.rebuild(variant)),
            Method::Update => (quote!(ref mut), self.update(variant)),
        };
        let variables = variant.variables.iter().enumerate().map(|(position, variable)| {
            let (local, handler) = (cx.variable_local(position), cx.variable(variable));
            let slot = (self.method == Method::Walk).then(|| quote!(.slot()));
            quote!(let #local = #handler #slot;)
        });
        Arm { pattern: cx.pattern(variant, &mode), work: quote!(#(#variables)* #work) }
    }

    /// The handler for a field whose type is `tree`. If several fields have that type, this may be
    /// the name of a local that holds the handler for all of them.
    fn handler(&mut self, variant: &'b Variant, tree: &'b Tree) -> TokenStream {
        let cx = self.cx;
        let is_by_ref = self.method == Method::RebuildRef && !cx.is_own_leaf(tree);
        let using = match self.method {
            Method::Walk => Use::Proved,
            method => Use::Trusted(method),
        };
        let handlers = HandlerWriter { cx, variant, using };
        let write = || if is_by_ref { handlers.borrowing(tree) } else { handlers.fitted(tree) };
        // Two fields of one type may still need different handlers, as when only one has
        // `#[gadt(elements)]`. So a handler is not shared if it depends on an attribute or a
        // variable.
        let is_plain = !tree
            .any(&|subtree| !matches!(subtree.kind, Kind::Applied | Kind::Param(_) | Kind::Closed));
        let is_repeated = || cx.item.fields().filter(|it| it.ty == tree.ty).nth(1).is_some();
        if tree.is_leaf() && !is_by_ref || !is_plain || !is_repeated() {
            return write();
        }
        let position =
            self.hoisted.iter().position(|(ty, ..)| **ty == tree.ty).unwrap_or(self.hoisted.len());
        if position == self.hoisted.len() {
            let name = located(cx.local(&format!("handler{position}")), span_of(&tree.ty));
            self.hoisted.push((&tree.ty, name, write()));
        }
        self.hoisted[position].1.to_token_stream()
    }

    /// The fields of `variant` that this method passes to a handler. A field of a closed type is
    /// one of them only in the check, since no rebuild changes it.
    fn passed(&mut self, variant: &'b Variant) -> Vec<Passed<'b>> {
        let is_walk = self.method == Method::Walk;
        let fields = variant.fields.iter().enumerate().filter_map(|(position, field)| {
            let tree = field.tree().filter(|tree| is_walk || tree.kind != Kind::Closed)?;
            Some(Passed {
                tree,
                handler: self.handler(variant, tree),
                binding: self.cx.binding(position),
            })
        });
        fields.collect()
    }

    /// Writes the arm's work in `walk_fields`. It names the variant for the trace, matches each
    /// index, and then walks each field.
    fn walk(&mut self, variant: &'b Variant) -> TokenStream {
        let cx = self.cx;
        let (rt, check, walk) = (&cx.rt, cx.local("check"), cx.type_name("WalkKind"));
        let shown = variant.fields.iter().filter(|field| field.tree().is_some());
        let labels = shown.map(|field| match &field.member {
            Member::Named(name) => tokens::text(name),
            Member::Unnamed(position) => position.index.to_string(),
        });
        let (name, labels) = (tokens::text(&variant.name), Vec::from_iter(labels).join(" "));
        let indices = variant.indices.iter().map(|index| match_index(cx, variant, index));
        let variables = (0..variant.variables.len()).map(|position| cx.variable_local(position));
        let fields = self.passed(variant).into_iter().map(|Passed { tree, handler, binding }| {
            let ty = &tree.ty;
            match tree.kind {
                Kind::Closed => {
                    quote!(#check.closed_field::<#walk, _>(#handler, #binding, #rt::probe::Probe::<#ty>::NEW.debug(#binding));)
                }
                _ => {
                    let typed = cx.handler_trait(ty);
                    quote!(#typed::walk::<#walk>(#handler, #binding, #check);)
                }
            }
        });
        quote! {
            #check.note_constructor_and_fields::<#walk>(#name, #labels);
            #(#indices)*
            #(let #variables = #variables.var(#check);)*
            #(#fields)*
        }
    }

    /// Writes the arm's work in `update_fields`: `Handler::update(handler, field0, rebuilder);` for
    /// each field that can change.
    fn update(&mut self, variant: &'b Variant) -> TokenStream {
        let (cx, rebuilder) = (self.cx, self.cx.local("rebuilder"));
        let calls = self.passed(variant).into_iter().map(|Passed { tree, handler, binding }| {
            let typed = cx.handler_trait(&tree.ty);
            quote!(#typed::update(#handler, #binding, #rebuilder);)
        });
        calls.collect()
    }

    /// Writes the arm's work in `rebuild_fields` or `rebuild_ref`. It maps the fields, and builds
    /// the variant from the results unless one of the user's functions has failed.
    fn rebuild(&mut self, variant: &'b Variant) -> TokenStream {
        let (cx, passed) = (self.cx, self.passed(variant));
        let (rt, rebuild_kind, rebuilder, stopped) =
            (&cx.rt, cx.type_name("RebuildKind"), cx.local("rebuilder"), cx.local("stopped"));
        let fields = variant.fields.iter().enumerate();
        let values =
            fields.map(|(at, it)| macros::trusted(cx, it, self.value(it, &cx.binding(at))));
        let built = cx.construct(variant, values);
        let calls = passed.iter().map(|Passed { tree, handler, binding }| match self.method {
            Method::RebuildRef if cx.is_own_leaf(tree) => {
                quote!(#rt::RefHandler::map_ref::<#rebuild_kind>(#handler, #binding, #rebuilder))
            }
            Method::RebuildRef => quote!(#rt::Borrowing::map(#handler, #binding, #rebuilder)),
            _ => quote!(#rt::Handler::map::<#rebuild_kind>(#handler, #binding, #rebuilder)),
        });
        let bindings = passed.iter().map(|it| &it.binding);
        let [checkpoint, parts] = ["checkpoint", "parts"].map(|name| cx.local(name));
        // The new witnesses are only assumed to be true. These guards panic if a function that no
        // check has seen would change the type of a restricted parameter.
        let restricted =
            variant.restricted_params(&cx.item.generics).map(|at| cx.param_handler(at));
        let guards = quote!(#(#rt::require_true_witness::<#rebuild_kind, _, _, _>(#restricted, #rebuilder);)*);
        let has_data = |field: &Field| field.tree().is_some();
        let work = match passed.len() {
            // Lending must build nothing. Other variants stay unbuilt because their handlers return
            // `Err`. This variant has no handler, so it returns `Err` itself, and clones no field.
            0 if self.method == Method::RebuildRef && variant.fields.iter().any(has_data) => {
                quote!(if #rebuild_kind::LENDS { #rt::Err(#rebuild_kind::raise()) } else { #rt::Ok(#built) })
            }
            0 => quote!(#rt::Ok(#built)),
            1 => quote! {
                match #(#calls)* {
                    #rt::Ok(#(#bindings)*) => #rt::Ok(#built),
                    #rt::Err(#stopped) => #rt::Err(#stopped),
                }
            },
            // This uses `let .. else` and `return`. The arms of a `match` would join again, and
            // rustc would then need a drop flag for each part.
            _ => quote! {
                let #checkpoint = #rebuilder.checkpoint();
                let #parts = (#(#calls),*);
                let (#(#rt::Ok(#bindings)),*) = #parts else {
                    return #rt::Err(#rebuild_kind::abandon(#parts, #checkpoint, #rebuilder));
                };
                #rt::Ok(#built)
            },
        };
        quote!(#guards #work)
    }

    /// The value that `field` has in the new variant, once each mapped field is in its `binding`.
    ///
    /// A witness or a `PhantomData` is made anew. A map by reference clones a field of a closed
    /// type.
    fn value(&self, field: &Field, binding: &Ident) -> TokenStream {
        let (rt, rebuild_kind) = (&self.cx.rt, self.cx.type_name("RebuildKind"));
        match field.role {
            FieldRole::Data(ref tree)
                if tree.kind == Kind::Closed && self.method == Method::RebuildRef =>
            {
                let ty = &tree.ty;
                if self.cx.clone_bound(ty) == Some(CloneBound::OnImpl) {
                    quote!(#rt::Clone::clone(#binding))
                } else {
                    let span = span_of(ty);
                    let (rt, binding) = (self.cx.rt_at(span), located(binding.clone(), span));
                    quote_spanned!(span=> #rt::probe::Probe::<#ty>::NEW.cloned::<#rebuild_kind>(#binding))
                }
            }
            FieldRole::Marker => quote!(#rt::PhantomData),
            FieldRole::Witness => quote!(#rt::Assumed::WITNESS),
            FieldRole::Data(_) => quote!(#binding),
        }
    }
}

/// Writes the statement that matches a parameter's arrow against its `index`. For `Expr::Add` that
/// is `match_witness::<T, U, i64, i64>(param0, <handler of i64>, check);`.
fn match_index(cx: &Context<'_>, variant: &Variant, index: &Index) -> TokenStream {
    let (rt, check, param, ty) = (&cx.rt, cx.local("check"), &index.param, &index.tree.ty);
    let param_handler = match cx.item.generics.position(param) {
        Some(position) => cx.param_handler(position).into_token_stream(),
        None => cx.closed(&syn::parse_quote!(#param)),
    };
    let handler = HandlerWriter { cx, variant, using: Use::Index }.fitted(&index.tree);
    let (target_param, target) = (cx.retarget(param), cx.retarget(ty));
    let matcher = match index.origin {
        Origin::Is => quote!(match_witness),
        Origin::Annotation => quote!(match_index),
    };
    quote!(#rt::#matcher::<#param, #target_param, #ty, #target>(#param_handler, #handler, #check);)
}
