//! The names and impl headers that all the generated code shares.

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

/// The declaration that is being expanded, with the pieces of code that many impls need.
pub(super) struct Context<'i> {
    /// The declaration.
    pub(super) item: &'i Item,
    /// The name under which generated code imports the module `gadtmap::__private`, usually
    /// `__gadt`.
    ///
    /// `rt` is short for "runtime", meaning the library that generated code calls. So `#rt::Shape`
    /// writes `__gadt::Shape`. Even std's `Ok` and `Clone` are named through this module, since the
    /// user's module may give those names another meaning.
    pub(super) rt: Ident,
    /// The type with its own parameters as arguments, such as `Tree<'a, T, N>`. It is the source
    /// type of a map, and [`retarget`](Self::retarget) turns it into the target type.
    pub(super) source: TokenStream,
    /// The type's generic parameters as an impl declares them, such as `'a, T, const N: usize,`.
    pub(super) declarations: TokenStream,
    /// The `where` predicates that every impl has, each followed by a comma. They come from
    /// [`own_predicates`](Self::own_predicates).
    pub(super) predicates: TokenStream,
    /// The types inside the fields that each get an impl of `ProvesStatic`. A type's position in
    /// this list is the number in its impl.
    pub(super) proved_types: Vec<&'i Type>,
    /// Whether the declaration contains a `!`. Most do not, and then no field needs to be searched
    /// for a macro call.
    pub(super) may_call_macro: bool,
    /// The word that generated names start with, after two underscores. It is usually `gadt`. If
    /// the declaration contains `__gadt`, in upper or lower case, it becomes `gadtx`, and so on.
    prefix: String,
}

impl<'i> Context<'i> {
    pub(super) fn new(input: &DeriveInput, item: &'i Item) -> Self {
        let mut prefix = "gadt".to_owned();
        // Generated names must differ from all of the user's. Hygiene would not be enough, since it
        // covers neither types nor lifetimes, nor a pattern that has the name of a const.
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

    /// The module name [`rt`](Self::rt), for code whose errors should point at `span`.
    pub(super) fn rt_at(&self, span: Span) -> Ident {
        Ident::new(&self.rt.to_string(), span)
    }

    /// The name of a generated local. `local("check")` is `__gadt_check`, whose prefix keeps it
    /// apart from the user's names.
    pub(super) fn local(&self, name: &str) -> Ident {
        format_ident!("__{}_{name}", self.prefix)
    }

    /// The name of a generated type, trait or type parameter. `type_name("Handlers")` is
    /// `__GadtHandlers`.
    pub(super) fn type_name(&self, name: &str) -> Ident {
        format_ident!("__G{}{name}", &self.prefix[1..])
    }

    /// The lifetime that generated code declares where it needs one: `'__gadt`.
    pub(super) fn lifetime(&self) -> Lifetime {
        Lifetime::new(&format!("'__{}", self.prefix), Span::call_site())
    }

    /// The engine parameters as a type-level list, such as `(K, (V, ()))`.
    pub(super) fn param_list(&self) -> TokenStream {
        list(&self.item.generics.engine)
    }

    /// The name that the engine parameter at `position` has in the target type, such as
    /// `__GadtTo0`.
    fn target(&self, position: usize) -> Ident {
        self.type_name(&format!("To{position}"))
    }

    /// Rewrites `source` for the result of a map, by renaming each type parameter that can change.
    /// `Vec<T>` becomes `Vec<__GadtTo0>`.
    pub(super) fn retarget(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            Some(
                located(self.target(self.item.generics.position(name)?), name.span())
                    .into_token_stream(),
            )
        })
    }

    /// The trait that the handler of a field of type `ty` must have: `Handler::<Vec<T>, Vec<U>>`.
    pub(super) fn handler_trait(&self, ty: &Type) -> TokenStream {
        let (rt, target) = (&self.rt, self.retarget(ty));
        quote!(#rt::Handler::<#ty, #target>)
    }

    /// The locals that hold the handlers of the engine parameters: `param0`, `param1` and so on.
    pub(super) fn param_handlers(&self) -> Vec<Ident> {
        Vec::from_iter((0..self.item.generics.engine.len()).map(|at| self.param_handler(at)))
    }

    /// The local that holds the handler of the engine parameter at `position`, such as `param0`.
    pub(super) fn param_handler(&self, position: usize) -> Ident {
        self.local(&format!("param{position}"))
    }

    /// The local that holds the field at `position`, such as `field0`.
    pub(super) fn binding(&self, position: usize) -> Ident {
        self.local(&format!("field{position}"))
    }

    /// Writes `variant` with one of `values` for each field, as in `Expr::Lit { 0: value }`.
    ///
    /// The result serves as an expression or as a pattern. Its errors point at the type's name.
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

    /// The pattern that gives each field of `variant` its [`binding`](Self::binding), as in
    /// `Expr::Lit { 0: ref field0 }`. `mode` is `ref`, `ref mut` or empty.
    pub(super) fn pattern(&self, variant: &Variant, mode: &TokenStream) -> TokenStream {
        let bindings = (0..variant.fields.len()).map(|position| self.binding(position));
        self.construct(variant, bindings.map(|binding| quote!(#mode #binding)))
    }

    /// The generic parameters as an impl declares them, with no bounds and no defaults. A type
    /// parameter is left out unless `keep` accepts it.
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

    /// The header of an impl of the trait `implemented`:
    /// `impl<T> Shape for Expr<T> where T: Data,`. The caller may append more predicates.
    pub(super) fn header(&self, implemented: &TokenStream) -> TokenStream {
        self.header_with(&TokenStream::new(), implemented)
    }

    /// Like [`header`](Self::header), but the impl also declares the generic parameters `more`.
    pub(super) fn header_with(&self, more: &TokenStream, implemented: &TokenStream) -> TokenStream {
        let Self { declarations, source, predicates, .. } = self;
        quote!(#[automatically_derived] impl<#declarations #more> #implemented for #source where #predicates)
    }

    /// Like [`header_with`](Self::header_with), but the impl also declares the target's parameters:
    /// `impl<T, U> Rebuild<(U, ())> for Expr<T> where T: Data, U: Data,`.
    ///
    /// The declared bounds are required of both source and target. No bound is put on a field's
    /// type, since on a recursive type rustc would overflow while proving it.
    pub(super) fn mapping_header(
        &self,
        more: &TokenStream,
        implemented: &TokenStream,
    ) -> TokenStream {
        let (targets, of_target) = self.target_generics();
        let header = self.header_with(&quote!(#targets #more), implemented);
        quote!(#header #of_target)
    }

    /// The target's type parameters and their bounds, such as `U,` and `U: Data,`.
    pub(super) fn target_generics(&self) -> (TokenStream, TokenStream) {
        let generics = &self.item.generics;
        let targets = generics.changing().map(|name| self.retarget(name));
        let bounds = self.own_predicates().filter(|it| generics.mentions_changing(it));
        let bounds = bounds.map(|it| self.retarget(it));
        (quote!(#(#targets,)*), quote!(#(#bounds,)*))
    }

    /// The `where` predicates that every impl needs. There are three groups:
    ///
    /// - The bounds from the declaration and from `#[gadt(bound(..))]`.
    /// - `Last: Sized`, if the last field of a struct has a size only for some arguments.
    /// - The bounds that a variable may lack where the type recurses at it. `T: Ord` and a field
    ///   `Box<Expr<A>>` give `for<'a> A: Ord`.
    pub(super) fn own_predicates(&self) -> impl Iterator<Item = TokenStream> {
        let (generics, rt) = (&self.item.generics, &self.rt);
        let sized = generics.unsized_tail.iter().map(move |tail| quote!(#tail: #rt::Sized));
        // With `for<'a>`, a false bound only keeps the impl from applying. The error for it comes
        // from `rules::variables_meet_bounds`.
        let of_variables = self.item.doubtful_bounds().into_iter().map(|(_, variable, bound)| {
            let (lifetime, variable) = (self.lifetime(), self.found(variable));
            let is_higher_ranked =
                bound.clone().into_iter().next().is_some_and(|it| it.to_string() == "for");
            let for_lifetime = (!is_higher_ranked).then(|| quote!(for<#lifetime>));
            quote!(#for_lifetime #variable: #bound)
        });
        generics.predicates.iter().cloned().chain(sized).chain(of_variables)
    }

    /// The bounds that make the recursive fields of `variant` well formed, in code that has a
    /// generic parameter in place of each variable.
    ///
    /// If the type has the bound `T: Show`, a field `Box<Expr<A>>` needs `A: Show`. `write_type`
    /// writes each argument, here `A`. The list is empty if every variable is known to meet the
    /// type's bounds.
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

    /// The alias of `variable`, such as `__GadtFoundA` for `A`.
    ///
    /// The alias means whatever `A` was found to mean in the user's module. It still does so inside
    /// an impl that declares a generic parameter called `A`.
    pub(super) fn found(&self, variable: &Ident) -> Ident {
        self.type_name(&format!("Found{}", variable.unraw()))
    }

    /// `unreachable!()`, for code that never runs, such as a method of a type whose declaration has
    /// errors.
    pub(super) fn placeholder(&self) -> TokenStream {
        let rt = &self.rt;
        quote!(#rt::unreachable!())
    }
}
