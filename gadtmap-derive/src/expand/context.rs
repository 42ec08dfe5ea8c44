//! The names and headers that the expanders share.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{DeriveInput, GenericParam, Ident, Lifetime, Type};

use super::lints::generated;
use super::spans::located;
use super::static_proof::proved_types;
use crate::model::{Field, Item, Tree, Variant};
use crate::type_level::list;
use crate::{syntax, tokens};

pub(super) struct Context<'i> {
    pub(super) item: &'i Item,
    /// The local name of `gadtmap::__private`.
    pub(super) rt: Ident,
    /// The type, applied to its own parameters.
    pub(super) source: TokenStream,
    /// Its generics, as an impl declares them.
    pub(super) declarations: TokenStream,
    /// The predicates of every impl.
    pub(super) predicates: TokenStream,
    /// The types in its fields that it has an impl of `ProvesStatic` for, by the number of the impl.
    pub(super) proved_types: Vec<&'i Type>,
    /// Whether the declaration has a `!`. Most have none, and then no field is searched for a macro.
    pub(super) may_call_macro: bool,
    /// No name in the declaration starts with this, in any case.
    prefix: String,
}

impl<'i> Context<'i> {
    pub(super) fn new(input: &DeriveInput, item: &'i Item) -> Self {
        let mut prefix = "gadt".to_owned();
        // Hygiene does not cover types and lifetimes, nor a pattern that is named like a const.
        let text = input.to_token_stream().to_string().to_lowercase();
        while text.contains(&format!("__{prefix}")) {
            prefix.push('x');
        }
        let mut cx = Self {
            item,
            rt: format_ident!("__{prefix}"),
            source: item.generics.applied_to(&generated(&item.name)),
            declarations: TokenStream::new(),
            predicates: TokenStream::new(),
            proved_types: proved_types(item),
            may_call_macro: text.contains('!'),
            prefix,
        };
        let predicates = Vec::from_iter(cx.own_predicates());
        (cx.declarations, cx.predicates) = (cx.declarations_of(|_| true), quote!(#(#predicates,)*));
        cx
    }

    /// [`rt`](Self::rt) for code whose errors belong at `span`.
    pub(super) fn rt_at(&self, span: Span) -> Ident {
        Ident::new(&self.rt.to_string(), span)
    }

    /// A name for a local variable. The prefix keeps it apart from the user's.
    pub(super) fn local(&self, name: &str) -> Ident {
        format_ident!("__{}_{name}", self.prefix)
    }

    /// A name for a type parameter or an alias.
    pub(super) fn type_name(&self, name: &str) -> Ident {
        format_ident!("__G{}{name}", &self.prefix[1..])
    }

    pub(super) fn lifetime(&self) -> Lifetime {
        Lifetime::new(&format!("'__{}", self.prefix), Span::call_site())
    }

    /// The engine's parameters, as a list of types.
    pub(super) fn param_list(&self) -> TokenStream {
        list(&self.item.generics.engine)
    }

    /// The name that the type parameter at `position` has in the mapped type.
    fn target(&self, position: usize) -> Ident {
        self.type_name(&format!("To{position}"))
    }

    /// `source` with the target's parameters in place of those that can change.
    pub(super) fn retarget(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            Some(
                located(self.target(self.item.generics.position(name)?), name.span())
                    .into_token_stream(),
            )
        })
    }

    /// `Handler::<X, Y>` for a field of this type.
    pub(super) fn handler_trait(&self, ty: &Type) -> TokenStream {
        let (rt, target) = (&self.rt, self.retarget(ty));
        quote!(#rt::Handler::<#ty, #target>)
    }

    /// The locals that hold the handlers of the engine's parameters.
    pub(super) fn param_handlers(&self) -> Vec<Ident> {
        Vec::from_iter((0..self.item.generics.engine.len()).map(|at| self.param_handler(at)))
    }

    /// The local that holds the handler of the parameter at `position`.
    pub(super) fn param_handler(&self, position: usize) -> Ident {
        self.local(&format!("param{position}"))
    }

    /// The local that holds the field at `position`.
    pub(super) fn binding(&self, position: usize) -> Ident {
        self.local(&format!("field{position}"))
    }

    /// `variant` with one value or pattern for each field. Its errors belong at the type's name.
    pub(super) fn construct(
        &self,
        variant: &Variant,
        values: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let name = generated(&self.item.name);
        let variant_name = located(generated(&variant.name), name.span());
        let members = variant.fields.iter().map(|field| &field.member);
        let path = if self.item.is_struct { quote!(#name) } else { quote!(#name::#variant_name) };
        quote_spanned!(name.span()=> #path { #(#members: #values),* })
    }

    /// The pattern that gives each field of `variant` its [`binding`](Self::binding).
    pub(super) fn pattern(&self, variant: &Variant, mode: &TokenStream) -> TokenStream {
        let bindings = (0..variant.fields.len()).map(|position| self.binding(position));
        self.construct(variant, bindings.map(|binding| quote!(#mode #binding)))
    }

    /// The parameters that `keep` accepts, as an impl declares them: no bounds and no defaults.
    pub(super) fn declarations_of(&self, keep: impl Fn(&Ident) -> bool) -> TokenStream {
        let declarations = self.item.generics.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(param) => {
                let name = generated(&param.lifetime.ident);
                Some(Lifetime { apostrophe: name.span(), ident: name }.to_token_stream())
            }
            GenericParam::Type(param) => {
                keep(&param.ident).then(|| generated(&param.ident).to_token_stream())
            }
            GenericParam::Const(param) => {
                let (name, ty) = (generated(&param.ident), &param.ty);
                Some(quote!(const #name: #ty))
            }
        });
        quote!(#(#declarations,)*)
    }

    /// `impl<..> #implemented for Type<..> where ..,`. More predicates may follow.
    pub(super) fn header(&self, implemented: &TokenStream) -> TokenStream {
        self.header_with(&TokenStream::new(), implemented)
    }

    /// The same with `more` generics.
    pub(super) fn header_with(&self, more: &TokenStream, implemented: &TokenStream) -> TokenStream {
        let Self { declarations, source, predicates, .. } = self;
        quote!(#[automatically_derived] impl<#declarations #more> #implemented for #source where #predicates)
    }

    /// The same with the target's parameters too. The declared bounds hold for source and target
    /// alike. A bound on a field's type would overflow.
    pub(super) fn mapping_header(
        &self,
        more: &TokenStream,
        implemented: &TokenStream,
    ) -> TokenStream {
        let (targets, of_target) = self.target_generics();
        let header = self.header_with(&quote!(#targets #more), implemented);
        quote!(#header #of_target)
    }

    /// The target's parameters, and their bounds.
    pub(super) fn target_generics(&self) -> (TokenStream, TokenStream) {
        let generics = &self.item.generics;
        let targets = generics.changing().map(|name| self.retarget(name));
        let bounds = self.own_predicates().filter(|it| generics.mentions_changing(it));
        let bounds = bounds.map(|it| self.retarget(it));
        (quote!(#(#targets,)*), quote!(#(#bounds,)*))
    }

    /// The declared bounds, the one that gives the type a size, and those that its variables need.
    pub(super) fn own_predicates(&self) -> impl Iterator<Item = TokenStream> {
        let (generics, rt) = (&self.item.generics, &self.rt);
        let sized = generics.unsized_tail.iter().map(move |tail| quote!(#tail: #rt::Sized));
        // With the binder, a false one only keeps the impl from applying. A rule gives the error.
        let of_variables = self.item.doubtful_bounds().into_iter().map(|(_, variable, bound)| {
            let (lifetime, variable) = (self.lifetime(), self.found(variable));
            let has_binder =
                bound.clone().into_iter().next().is_some_and(|it| it.to_string() == "for");
            let binder = (!has_binder).then(|| quote!(for<#lifetime>));
            quote!(#binder #variable: #bound)
        });
        generics.predicates.iter().cloned().chain(sized).chain(of_variables)
    }

    /// The type's own bounds, wherever a field of `variant` applies it to variables that stand for
    /// generics. `write_type` writes each argument.
    pub(super) fn recursive_bounds(
        &self,
        variant: &Variant,
        write_type: &dyn Fn(&Type) -> TokenStream,
    ) -> Vec<TokenStream> {
        let generics = &self.item.generics;
        if variant.variables.is_empty() || generics.admits_variables() {
            return Vec::new();
        }
        let subtrees = variant.fields.iter().filter_map(Field::tree).flat_map(Tree::subtrees);
        let needs_bounds = |subtree: &&Tree| subtree.has_variable() && self.item.is_own(subtree);
        let bounds = subtrees.filter(needs_bounds).flat_map(|subtree| {
            generics.predicates.iter().map(|predicate| {
                tokens::substitute(predicate, &mut |found| {
                    let position = generics.names().position(|it| tokens::is_same(it, found))?;
                    Some(write_type((*syntax::arguments(&subtree.ty).get(position)?)?))
                })
            })
        });
        bounds.collect()
    }

    /// A name for `variable` that no generic hides.
    pub(super) fn found(&self, variable: &Ident) -> Ident {
        self.type_name(&format!("Found{}", variable.unraw()))
    }

    /// The body of a method of a type with errors, which never runs.
    pub(super) fn placeholder(&self) -> TokenStream {
        let rt = &self.rt;
        quote!(#rt::unreachable!())
    }
}
