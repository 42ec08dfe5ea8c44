//! The body of each method: one arm for each variant.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Ident, Member, Type};

use super::cloning::CloneBound;
use super::handler::{Handlers, Use};
use super::spans::{located, span_of};
use super::{Context, field_types};
use crate::model::{Field, Index, Kind, Origin, Role, Tree, Variant};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Walk,
    Rebuild,
    RebuildRef,
    Update,
}

pub(super) struct Body<'b> {
    cx: &'b Context<'b>,
    method: Method,
    /// Each type of several fields, whose handler is written before the arms. Each method writes
    /// its own: one function that made them for all would have opaque results, and checks no
    /// faster.
    hoisted: Vec<(&'b Type, Ident, TokenStream)>,
}

/// A field that goes through a handler.
struct Passed<'p> {
    tree: &'p Tree,
    handler: TokenStream,
    binding: Ident,
}

impl<'b> Body<'b> {
    pub(super) fn new(cx: &'b Context<'b>, method: Method) -> Self {
        Self { cx, method, hoisted: Vec::new() }
    }

    pub(super) fn expand(self) -> TokenStream {
        let Self { cx, method, .. } = self;
        let (rt, params, stop) = (&cx.rt, cx.local("params"), cx.type_name("Stop"));
        let handlers =
            Vec::from_iter((0..cx.item.generics.engine.len()).map(|at| cx.param_handler(at)));
        let split = match self.method {
            Method::RebuildRef => quote!(RefHandlers::split_ref),
            _ => quote!(Handlers::split),
        };
        let has_variables = cx.item.variants.iter().any(|variant| !variant.variables.is_empty());
        let required = handlers.iter().filter(|_| has_variables && method == Method::RebuildRef);
        let table = cx.table();
        let proofs =
            (self.method == Method::Walk).then(|| [cx.prove_listed(), field_types::prove(cx)]);
        let proofs = proofs.iter().flatten();
        let arms = self.all_arms();
        quote! {
            #(let (#handlers, #params) = #rt::#split(#params);)*
            #(#rt::require_by_ref::<#stop, _, _, _>(#required);)*
            #table
            #(#proofs)*
            #arms
        }
    }

    /// In a small ordinary tree, the arms that may recurse get a frame of their own. What is left
    /// can then be inlined, so a leaf costs no call. For a borrowed leaf, that is most of its cost.
    fn all_arms(self) -> TokenStream {
        let Self { cx, method, .. } = self;
        let (rt, item) = (&cx.rt, cx.item);
        let may_recurse = |node: &Tree| item.is_own(node) || item.is_unknown(node);
        let (branches, leaves): (Vec<_>, Vec<_>) =
            item.variants.iter().partition(|it| it.trees().any(|tree| tree.any(&may_recurse)));
        let is_small_tree = !item.is_wide() && !item.needs_check();
        if !is_small_tree || branches.is_empty() || leaves.is_empty() || method == Method::Rebuild {
            return self.arms(&quote!(self), &item.variants, None);
        }
        let (this, state) =
            (cx.local("this"), cx.local(if method == Method::Walk { "check" } else { "run" }));
        let (inner, leaf) = (Self::new(cx, method), cx.placeholder());
        let branches = inner.arms(&this.to_token_stream(), branches, Some(leaf));
        let branch = quote!(#rt::branch(self, #state, move |#this, #state| { #branches }));
        self.arms(&quote!(self), leaves, Some(branch))
    }

    /// The match on `this` with an arm for each of `variants`, and maybe one for all `others`.
    fn arms(
        mut self,
        this: &TokenStream,
        variants: impl IntoIterator<Item = &'b Variant>,
        others: Option<TokenStream>,
    ) -> TokenStream {
        let arms = Vec::from_iter(variants.into_iter().map(|variant| self.arm(variant)));
        let hoisted = self.hoisted.iter().map(|(_, name, handler)| quote!(let #name = #handler;));
        let (star, others) = ((self.method != Method::Rebuild).then(|| quote!(*)), others.iter());
        quote!(#(#hoisted)* match #star #this { #(#arms)* #(_ => #others)* })
    }

    fn arm(&mut self, variant: &'b Variant) -> TokenStream {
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
        let pattern = cx.pattern(variant, &mode);
        quote!(#pattern => { #(#variables)* #work })
    }

    fn handler(&mut self, variant: &'b Variant, tree: &'b Tree) -> TokenStream {
        let cx = self.cx;
        let is_by_ref = self.method == Method::RebuildRef;
        let using = if self.method == Method::Walk { Use::Proved } else { Use::Trusted };
        let handlers = Handlers { cx, variant, using };
        let write = || if is_by_ref { handlers.borrowing(tree) } else { handlers.fitted(tree) };
        // Equal types with other attributes need other handlers.
        let is_plain =
            !tree.any(&|node| !matches!(node.kind, Kind::Applied | Kind::Param(_) | Kind::Closed));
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

    /// The fields that have a handler. A closed one has it only for the check.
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

    fn walk(&mut self, variant: &'b Variant) -> TokenStream {
        let cx = self.cx;
        let (rt, check, walk) = (&cx.rt, cx.local("check"), cx.type_name("Walk"));
        let shown = variant.fields.iter().filter(|field| field.tree().is_some());
        let labels = shown.map(|field| match &field.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        });
        let (name, labels) = (variant.name.unraw().to_string(), Vec::from_iter(labels).join(" "));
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
            #check.constructor::<#walk>(#name, #labels);
            #(#indices)*
            #(let #variables = #variables.var(#check);)*
            #(#fields)*
        }
    }

    fn update(&mut self, variant: &'b Variant) -> TokenStream {
        let (cx, run) = (self.cx, self.cx.local("run"));
        let calls = self.passed(variant).into_iter().map(|Passed { tree, handler, binding }| {
            let typed = cx.handler_trait(&tree.ty);
            quote!(#typed::update(#handler, #binding, #run);)
        });
        calls.collect()
    }

    /// Maps the fields, and builds the variant from their results unless a function has failed.
    fn rebuild(&mut self, variant: &'b Variant) -> TokenStream {
        let (cx, passed) = (self.cx, self.passed(variant));
        let (rt, stop, run, stopped) =
            (&cx.rt, cx.type_name("Stop"), cx.local("run"), cx.local("stopped"));
        let values =
            variant.fields.iter().enumerate().map(|(at, field)| self.value(field, &cx.binding(at)));
        let built = cx.construct(variant, values);
        let calls = passed.iter().map(|Passed { handler, binding, .. }| match self.method {
            Method::RebuildRef => quote!(#rt::Borrowing::map(#handler, #binding, #run)),
            _ => quote!(#rt::Handler::map::<#stop>(#handler, #binding, #run)),
        });
        let bindings = passed.iter().map(|it| &it.binding);
        let [mark, parts] = ["mark", "parts"].map(|name| cx.local(name));
        match passed.len() {
            0 => quote!(#rt::Ok(#built)),
            1 => quote! {
                match #(#calls)* {
                    #rt::Ok(#(#bindings)*) => #rt::Ok(#built),
                    #rt::Err(#stopped) => #rt::Err(#stopped),
                }
            },
            // The arms of a match would meet again, and so need a flag for each part to drop.
            _ => quote! {
                let #mark = #run.mark();
                let #parts = (#(#calls),*);
                let (#(#rt::Ok(#bindings)),*) = #parts else {
                    return #rt::Err(#stop::abandon(#parts, #mark, #run));
                };
                #rt::Ok(#built)
            },
        }
    }

    /// The field's new value, once the mapped ones are in their bindings.
    fn value(&self, field: &Field, binding: &Ident) -> TokenStream {
        let (rt, stop) = (&self.cx.rt, self.cx.type_name("Stop"));
        match field.role {
            Role::Data(ref tree)
                if tree.kind == Kind::Closed && self.method == Method::RebuildRef =>
            {
                let ty = &tree.ty;
                if self.cx.clone_bound(ty) == Some(CloneBound::OnImpl) {
                    quote!(#rt::Clone::clone(#binding))
                } else {
                    quote!(#rt::probe::Probe::<#ty>::NEW.cloned::<#stop>(#binding))
                }
            }
            Role::Marker => quote!(#rt::PhantomData),
            Role::Witness => quote!(#rt::assume()),
            Role::Data(_) => quote!(#binding),
            Role::TypeEq { param, is_flipped } => {
                let handler = self.cx.param_handler(param);
                let copy = (self.method == Method::RebuildRef).then(|| quote!(*));
                let flip = is_flipped.then(|| quote!(.flip()));
                quote! {
                    #rt::carry_type_eq::<#stop, _, _, _, _>(#handler, (#copy #binding) #flip) #flip
                }
            }
        }
    }
}

fn match_index(cx: &Context<'_>, variant: &Variant, index: &Index) -> TokenStream {
    let (rt, check, param, ty) = (&cx.rt, cx.local("check"), &index.param, &index.tree.ty);
    let param_handler = match cx.item.generics.position(param) {
        Some(position) => cx.param_handler(position).into_token_stream(),
        None => cx.closed(&syn::parse_quote!(#param)),
    };
    let handler = Handlers { cx, variant, using: Use::Index }.fitted(&index.tree);
    let (target_param, target) = (cx.retarget(param), cx.retarget(ty));
    match index.origin {
        Origin::TypeEq => {
            quote!(#rt::match_type_eq::<#param, #target_param, #ty, _>(#param_handler, #handler, #check);)
        }
        _ => {
            quote!(#rt::match_index::<#param, #target_param, #ty, #target>(#param_handler, #handler, #check);)
        }
    }
}
