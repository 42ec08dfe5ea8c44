//! The typed constructor and the `into_*` method of each variant with a witness or variables.
//!
//! In their signatures the variables' names are generics, as in the GADT's own signature. The real
//! variables go by aliases.

use heck::ToSnakeCase;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Member, Type};

use super::handler::Leaves;
use super::spans::{generated, regenerate, span_of};
use super::{Context, rules};
use crate::errors::{Errors, refuse};
use crate::model::{Field, Health, Item, Origin, Role, Tree, Variant, syntax};
use crate::tokens::{self, is_same};

pub(super) fn expand(cx: &Context<'_>, errors: &mut Errors) -> TokenStream {
    let typed = cx.item.variants.iter().filter(|variant| variant.is_typed());
    let mut taken: Vec<String> = Vec::new();
    let impls = typed.filter_map(|variant| {
        let stem = variant
            .constructor
            .as_ref()
            .unwrap_or(&variant.name)
            .unraw()
            .to_string()
            .to_snake_case();
        let names = [stem.clone(), format!("into_{stem}")];
        if let Some(name) = names.iter().find(|name| taken.contains(name)) {
            let why = format!("another variant has a method called `{name}` too");
            errors.push(refuse(&variant.name, why, "add `#[gadt(constructor = another_name)]`"));
            return None;
        }
        taken.extend(names);
        Some(Typed { cx, variant, stem }.expand())
    });
    impls.collect()
}

/// A variant, seen at its own index.
struct Typed<'t> {
    cx: &'t Context<'t>,
    variant: &'t Variant,
    /// Its name in snake case.
    stem: String,
}

/// A field as the methods take and give it.
struct Argument {
    name: Ident,
    ty: TokenStream,
    /// Turns `name` into the field.
    pack: TokenStream,
    /// Turns `name` back.
    unpack: TokenStream,
}

impl Typed<'_> {
    fn expand(&self) -> TokenStream {
        let Self { cx, variant, .. } = self;
        let rt = &cx.rt;
        let variables = variant.variables.iter().enumerate();
        let (shown, hidden): (Vec<_>, Vec<_>) =
            variables.clone().partition(|&(position, _)| variant.uses_in_indices(position) > 0);
        let [shown, hidden] =
            [shown, hidden].map(|it| Vec::from_iter(it.iter().map(|it| generated(it.1))));
        let aliases = variables.map(|(position, variable)| {
            let alias = cx.alias(position);
            quote!(type #alias = #variable;)
        });

        let declarations = cx.declarations_of(|param| self.index_of(param).is_none());
        let this = regenerate(self.at_index(&cx.source));
        let predicates = self.predicates();
        let arguments: Vec<_> =
            variant.fields.iter().enumerate().map(|(at, it)| self.argument(at, it)).collect();
        let constructor = self.constructor(&hidden, &arguments);
        let destructor = hidden.is_empty().then(|| self.destructor(&arguments));
        quote! {
            const _: () = {
                #(#aliases)*
                impl<#declarations #(#shown),*> #this where #(#shown: #rt::Data,)* #(#predicates,)* {
                    #constructor
                    #destructor
                }
            };
        }
    }

    fn constructor(&self, hidden: &[Ident], arguments: &[Option<Argument>]) -> TokenStream {
        let Self { cx, variant, stem } = self;
        let (rt, visibility, name) = (&cx.rt, &cx.item.field_visibility, self.method_name(stem));
        let doc = format!("Builds a `{}` at its own index.", variant.name.unraw());
        let parameters =
            arguments.iter().flatten().map(|Argument { name, ty, .. }| quote!(#name: #ty));
        let values = variant.fields.iter().zip(arguments).map(|(field, argument)| match argument {
            Some(argument) => argument.pack.clone(),
            None if matches!(field.role, Role::Marker) => quote!(#rt::PhantomData),
            None => quote!(#rt::assume()),
        });
        let built = cx.construct(variant, values);
        let bounds = self.recursive_bounds();
        let allowed = self.allowed_lints(arguments.iter().flatten().count());
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            #allowed
            #visibility fn #name<#(#hidden: #rt::Data),*>(#(#parameters),*) -> Self where #(#bounds,)* {
                #built
            }
        }
    }

    /// Two lints fire even in generated code. An `allow` that is not needed could break a `forbid`.
    fn allowed_lints(&self, argument_count: usize) -> TokenStream {
        let is_self_named = self.cx.item.name.unraw().to_string().to_snake_case() == self.stem;
        let self_named = is_self_named.then(|| quote!(#[allow(clippy::self_named_constructors)]));
        let too_many = (argument_count > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        quote!(#self_named #too_many)
    }

    fn destructor(&self, arguments: &[Option<Argument>]) -> TokenStream {
        let Self { cx, variant, stem } = self;
        let (rt, visibility) = (&cx.rt, &cx.item.field_visibility);
        let name = self.method_name(&format!("into_{stem}"));
        let doc = format!(
            "Takes a `{}` apart.\n\n# Errors\n\nGives back a value that another constructor built.\n\n\
             # Panics\n\nIf a variable holds the wrong type, which no typed constructor allows.",
            variant.name.unraw(),
        );
        let pattern = cx.construct(
            variant,
            arguments.iter().map(|argument| match argument {
                Some(argument) => argument.name.to_token_stream(),
                None => quote!(_),
            }),
        );
        let (types, values): (Vec<_>, Vec<_>) =
            arguments.iter().flatten().map(|it| (&it.ty, &it.unpack)).unzip();
        let (ty, value) = match (&types[..], &values[..]) {
            ([ty], [value]) => (quote!(#ty), quote!(#value)),
            _ => (quote!((#(#types),*)), quote!((#(#values),*))),
        };
        let (guard, other) = (rules::without_drop(cx), cx.local("other"));
        let bounds = self.recursive_bounds();
        let has_others = cx.item.variants.len() > 1 || cx.item.health != Health::Sound;
        let otherwise = has_others.then(|| quote!(#other => #rt::Err(#other),));
        quote! {
            #[doc = #doc]
            #[inline]
            #visibility fn #name(self) -> #rt::Result<#ty, Self> where #(#bounds,)* {
                #guard
                match self {
                    #pattern => #rt::Ok(#value),
                    #otherwise
                }
            }
        }
    }

    /// `None` for a field that the constructor fills in itself.
    fn argument(&self, position: usize, field: &Field) -> Option<Argument> {
        let rt = &self.cx.rt;
        let mut name = match &field.member {
            Member::Named(name) => name.clone(),
            Member::Unnamed(_) => format_ident!("field_{position}"),
        };
        name.set_span(Span::mixed_site());

        let content = self.box_content(&field.ty);
        let ty = content.unwrap_or(&field.ty);
        let mut unpack = if content.is_some() { quote!(*#name) } else { quote!(#name) };
        let mut pack = quote!(#name);
        let shown = regenerate(self.at_index(ty));
        match &field.role {
            Role::Marker | Role::Witness => return None,
            Role::Data(tree) if tree.has_variable() => {
                let inner =
                    tree.parts.first().and_then(Option::as_ref).filter(|_| content.is_some());
                let handler = self.cx.handler(
                    inner.unwrap_or(tree),
                    self.variant,
                    Leaves::Convert(&|ty| self.stored(ty)),
                );
                let stored = self.stored(ty);
                let convert = |from, to, value| quote_spanned!(span_of(ty)=> #rt::convert::<#from, #to, _>(#handler, #value));
                (pack, unpack) = (convert(&shown, &stored, pack), convert(&stored, &shown, unpack));
            }
            Role::Data(_) | Role::TypeEq { .. } => {}
        }
        if content.is_some() {
            pack = quote!(#rt::Box::new(#pack));
        }
        Some(Argument { name, ty: shown, pack, unpack })
    }

    /// What is in the box, if `ty` is one and that can be passed by value.
    fn box_content<'f>(&self, ty: &'f Type) -> Option<&'f Type> {
        let is_unsized_param = |name| self.cx.item.generics.may_be_unsized(name);
        syntax::box_content(ty).filter(|content| {
            !syntax::is_unsized(content) && !syntax::ident(content).is_some_and(is_unsized_param)
        })
    }

    /// The type's bounds at the index. One with no generics left is dropped: it may well be false.
    fn predicates(&self) -> impl Iterator<Item = TokenStream> {
        let generics = &self.cx.item.generics;
        let is_generic = |name: &Ident| {
            generics.declares(name) || self.variant.variables.iter().any(|it| is_same(it, name))
        };
        let predicates = generics.predicates.iter().map(|predicate| self.at_index(predicate));
        predicates
            .filter(move |it| tokens::has_lifetime(it) || tokens::names(it).iter().any(is_generic))
    }

    /// The type's own bounds, wherever a field applies it to variables that stand for generics.
    fn recursive_bounds(&self) -> Vec<TokenStream> {
        let Item { name, generics, .. } = self.cx.item;
        let nodes = self.variant.fields.iter().filter_map(Field::tree).flat_map(Tree::nodes);
        let needs_bounds = |node: &&Tree| {
            !generics.admits_variables && node.has_variable() && syntax::is_local(&node.ty, name)
        };
        let bounds = nodes.filter(needs_bounds).flat_map(|node| {
            generics.predicates.iter().map(|predicate| {
                tokens::substitute(predicate, &mut |found| {
                    let position = generics.names().position(|param| is_same(param, found))?;
                    Some(self.at_index((*syntax::arguments(&node.ty).get(position)?)?))
                })
            })
        });
        bounds.collect()
    }

    fn index_of(&self, param: &Ident) -> Option<&Type> {
        let mut indices = self.variant.indices.iter().filter(|index| index.origin == Origin::Is);
        indices.find(|index| is_same(&index.param, param)).map(|index| &index.tree.ty)
    }

    /// `source` with each parameter's index in its place.
    fn at_index(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| self.index_of(name).map(Type::to_token_stream))
    }

    /// The same, with the real variables wherever `ty` itself has them.
    fn stored(&self, ty: &Type) -> TokenStream {
        tokens::substitute(ty, &mut |name| {
            let variable = self.variant.variables.iter().position(|it| is_same(it, name));
            let alias = variable.map(|position| self.cx.alias(position).into_token_stream());
            alias.or_else(|| self.index_of(name).map(Type::to_token_stream))
        })
    }

    fn method_name(&self, name: &str) -> Ident {
        let span = generated(&self.variant.name).span();
        match name {
            // These keywords have no raw form.
            "self" | "super" | "crate" => Ident::new(&format!("{name}_"), span),
            _ if !name.starts_with(char::is_alphabetic) => Ident::new(&format!("_{name}_"), span),
            _ if name == "gen" || syn::parse_str::<Ident>(name).is_err() => {
                Ident::new_raw(name, span)
            }
            _ => Ident::new(name, span),
        }
    }
}
