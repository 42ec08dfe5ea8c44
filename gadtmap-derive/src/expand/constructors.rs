//! The typed constructor and the `into_*` method of each variant that has them.
//!
//! In their signatures the variables' names are generics, as in the GADT's own signature. The real
//! variables go by aliases.

use heck::ToSnakeCase;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Member, Type};

use super::deep_box::DeepBox;
use super::handler::{Handlers, TypeWriter, Use};
use super::lints::{generated, regenerate};
use super::spans::{located, relocate, span_of};
use super::{Context, rules};
use crate::errors::{Errors, refuse};
use crate::model::{Field, Health, Role, Tree, Variant};
use crate::syntax;
use crate::tokens::{self, is_same};
use crate::type_level::{list, word};

pub(super) fn expand(cx: &Context<'_>, errors: &mut Errors) -> TokenStream {
    let typed = cx.item.variants.iter().filter(|variant| variant.is_typed(&cx.item.generics));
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
        Some(TypedConstructor { cx, variant, stem }.expand())
    });
    impls.collect()
}

/// A variant, seen at its own index.
struct TypedConstructor<'t> {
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
    /// The place of the field, if the constructor fills it from `Default` and so does not take it.
    default: Option<Span>,
}

impl Argument {
    /// What `into_*` gives: a tuple of the arguments, or the only one.
    fn together(arguments: &[Option<Self>]) -> TokenStream {
        match &Vec::from_iter(arguments.iter().flatten().map(|it| &it.ty))[..] {
            [only] => quote!(#only),
            types => quote!((#(#types),*)),
        }
    }
}

impl TypedConstructor<'_> {
    fn expand(&self) -> TokenStream {
        let Self { cx, variant, .. } = self;
        let rt = &cx.rt;
        let variables = variant.variables.iter().enumerate();
        let (shown, hidden): (Vec<_>, Vec<_>) =
            variables.partition(|&(position, _)| variant.uses_in_indices(position) > 0);
        let [shown, hidden] =
            [shown, hidden].map(|it| Vec::from_iter(it.iter().map(|it| generated(it.1))));
        let deep_boxes = variant.fields.iter().enumerate();
        let deep_boxes = deep_boxes.filter_map(|(at, it)| Some(DeepBox::of(cx, at, it)?.question));

        let declarations = self.declarations();
        let this = relocate(self.at_index(&cx.source), self.span());
        let predicates = self.predicates();
        let (fields, source) = (variant.fields.iter(), &cx.source);
        let types = fields.clone().map(|field| &field.ty);
        let signature = quote!(#(#types)* #source);
        let arguments: Vec<_> =
            fields.enumerate().map(|(at, it)| self.argument(at, it, &signature)).collect();
        let constructor = self.constructor(&hidden, &arguments);
        // A hidden variable is no generic of `into_*`, so there its name means the real one.
        let has_destructor = hidden.is_empty() || variant.is_always_typed;
        let destructor = has_destructor.then(|| self.destructor(&arguments));
        let unpacks = (has_destructor && !hidden.is_empty())
            .then(|| self.unpacks(&this, &shown, &hidden, &arguments));
        // A pattern cannot be named like a const, so a function of that name hides any.
        let names = arguments.iter().flatten().map(|argument| &argument.name);
        let items = quote! {
            #(#deep_boxes)*
            #(use #rt::assume as #names;)*
            impl<#declarations #(#shown),*> #this where #(#shown: #rt::Data,)* #(#predicates,)* {
                #constructor
                #destructor
            }
            #unpacks
        };
        // The block keeps the arguments' names to this variant. It takes time to check.
        if arguments.iter().any(Option::is_some) {
            quote!(const _: () = { #items };)
        } else {
            items
        }
    }

    fn constructor(&self, hidden: &[Ident], arguments: &[Option<Argument>]) -> TokenStream {
        let Self { cx, variant, stem } = self;
        let (span, name) = (self.span(), self.method_name(stem));
        let (rt, visibility) = (cx.rt_at(span), self.visibility());
        let doc = format!("Builds a `{}` at its own index.", variant.name.unraw());
        let taken = Vec::from_iter(arguments.iter().flatten().filter(|it| it.default.is_none()));
        let parameters = taken.iter().map(|Argument { name, ty, .. }| quote!(#name: #ty));
        let values = variant.fields.iter().zip(arguments).map(|(field, argument)| match argument {
            Some(argument) => argument.pack.clone(),
            None if matches!(field.role, Role::Marker) => quote!(#rt::PhantomData),
            None if matches!(field.role, Role::Witness) => quote_spanned!(span=> #rt::assume()),
            None => {
                let ty = self.at_index(&field.ty);
                if syntax::is_named(&field.ty, &["Is"]) {
                    quote!(<#ty>::refl())
                } else {
                    quote!(<#ty>::NEW)
                }
            }
        });
        let built = cx.construct(variant, values);
        let numbered = arguments.iter().flatten().enumerate();
        let (default_bounds, filled): (Vec<_>, Vec<_>) =
            numbered.filter_map(|(number, argument)| self.fill(number, argument)).unzip();
        let bounds = self.recursive_bounds().into_iter().chain(default_bounds);
        let (rebuilder, deprecation) = (self.rebuilder(), &variant.deprecation);
        let allowed = self.allowed_lints(taken.len());
        quote_spanned! {span=>
            #[doc = #doc]
            #[inline]
            #[must_use]
            #allowed
            #deprecation
            #visibility fn #name<#(#hidden),*>(#(#parameters),*) -> Self
            where #(#hidden: #rt::Data,)* #(#bounds,)* {
                #rebuilder
                #(#filled)*
                #built
            }
        }
    }

    /// The bound and the statement that fill in the argument with this number, if it has `default`.
    fn fill(&self, number: usize, argument: &Argument) -> Option<(TokenStream, TokenStream)> {
        let (Argument { name, ty, .. }, span) = (argument, argument.default?);
        let rt = self.cx.rt_at(span);
        let default = if tokens::has_lifetime(ty) {
            quote_spanned!(span=> #rt::NthDefault<#number>)
        } else {
            quote_spanned!(span=> #rt::Default)
        };
        let statement = quote!(let #name = <#ty as #default>::default(););
        Some((quote_spanned!(span=> #ty: #default), statement))
    }

    /// Where the methods mention the type. At one place, an index that fails a bound is one error.
    fn span(&self) -> Span {
        generated(&self.cx.item.name).span()
    }

    /// With its own span inside a user's macro, a method that is never called would be linted.
    fn visibility(&self) -> TokenStream {
        regenerate(self.cx.item.field_visibility.to_token_stream())
    }

    /// One run converts all the fields, so that what they share stays shared.
    fn rebuilder(&self) -> Option<TokenStream> {
        let (rt, rebuilder) = (&self.cx.rt, self.cx.local("rebuilder"));
        (!self.variant.variables.is_empty())
            .then(|| quote!(let #rebuilder = &#rt::Rebuilder::unplanned();))
    }

    /// Two lints fire even in generated code. An `allow` that is not needed could break a `forbid`.
    fn allowed_lints(&self, argument_count: usize) -> TokenStream {
        let is_self_named = tokens::text(&self.cx.item.name).to_snake_case() == self.stem;
        let self_named = is_self_named.then(|| quote!(#[allow(clippy::self_named_constructors)]));
        let too_many = (argument_count > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        quote!(#self_named #too_many)
    }

    fn destructor(&self, arguments: &[Option<Argument>]) -> TokenStream {
        let Self { cx, variant, stem } = self;
        let span = self.span();
        let (rt, visibility) = (cx.rt_at(span), self.visibility());
        let name = self.method_name(&format!("into_{stem}"));
        let mut doc = format!(
            "Takes a `{}` apart.\n\n# Errors\n\nGives back a value that another constructor built.",
            variant.name.unraw(),
        );
        if !variant.variables.is_empty() {
            doc += "\n\n# Panics\n\nIf a variable holds the wrong type, which no typed constructor allows.";
        }
        let pattern = cx.construct(
            variant,
            arguments.iter().map(|argument| match argument {
                Some(argument) => argument.name.to_token_stream(),
                None => quote!(_),
            }),
        );
        let values = Vec::from_iter(arguments.iter().flatten().map(|it| &it.unpack));
        let (ty, only) = (Argument::together(arguments), (values.len() == 1).then(|| quote!(.0)));
        // Clippy would look at a closure's result, if that were a field of the type `Result`.
        let mut fields = quote!((#(#values,)*));
        let may_panic = !variant.variables.is_empty();
        if may_panic {
            let rebuilder = cx.local("rebuilder");
            fields = quote_spanned!(span=> #rt::unpacking(move |#rebuilder| #fields));
        }
        let (guard, other) = (rules::without_drop(cx), located(cx.local("other"), span));
        let bounds = self.recursive_bounds();
        let deprecation = &variant.deprecation;
        let has_others = cx.item.variants.len() > 1 || cx.item.health != Health::Sound;
        let otherwise = has_others.then(|| quote_spanned!(span=> #other => #rt::Err(#other),));
        let track_caller = may_panic.then(|| quote!(#[track_caller]));
        quote_spanned! {span=>
            #[doc = #doc]
            #[inline]
            #track_caller
            #deprecation
            #visibility fn #name(self) -> #rt::Result<#ty, Self> where #(#bounds,)* {
                #guard
                match self { #pattern => #rt::Ok(#fields #only), #otherwise }
            }
        }
    }

    /// Tells `#[checked]` what `into_*` gives on `this` type, at any choice of the hidden
    /// variables.
    fn unpacks(
        &self,
        this: &TokenStream,
        shown: &[Ident],
        hidden: &[Ident],
        arguments: &[Option<Argument>],
    ) -> TokenStream {
        let Self { cx, stem, .. } = self;
        let rt = &cx.rt;
        let name = word(rt, &self.method_name(&format!("into_{stem}")));
        let (declared, chosen) = (list(hidden.iter().map(|it| cx.found(it))), list(hidden));
        let (declarations, fields) = (self.declarations(), Argument::together(arguments));
        let bounds = self.predicates().chain(self.recursive_bounds());
        quote! {
            #[automatically_derived]
            impl<#declarations #(#shown: #rt::Data,)* #(#hidden: #rt::Data,)*>
                #rt::Unpacks<#name, #declared, #chosen, #rt::Result<#fields, #this>> for #this
            where #(#bounds,)* {}
        }
    }

    /// The type's parameters that have no index.
    fn declarations(&self) -> TokenStream {
        self.cx.declarations_of(|param| self.index_of(param).is_none())
    }

    /// `None` for a witness or a marker, which neither method shows.
    fn argument(
        &self,
        position: usize,
        field: &Field,
        signature: &TokenStream,
    ) -> Option<Argument> {
        let rt = &self.cx.rt;
        if self.variant.asks_to_fill(field, &self.cx.item.generics).is_some() {
            return None;
        }
        let name = self.argument_name(position, field, signature);

        let content = self.box_content(&field.ty);
        let ty = content.unwrap_or(&field.ty);
        let mut unpack = if content.is_some() { quote!(*#name) } else { quote!(#name) };
        let mut pack = quote!(#name);
        let mut shown = self.shown(ty);
        // It may be a user's type, so it is converted whole, with the box around it.
        let deep_box = DeepBox::of(self.cx, position, field).map(|it| it.around(&shown));
        if let Some(deep_box) = &deep_box {
            (shown, pack) = (quote!(#deep_box::Argument), quote!(#deep_box::boxed(#pack)));
        }
        match &field.role {
            Role::Marker | Role::Witness => return None,
            Role::Data(tree) if tree.has_variable() => {
                let inner =
                    tree.parts.first().and_then(Option::as_ref).filter(|_| content.is_some());
                let tree = inner.unwrap_or(tree);
                let (as_shown, as_stored) =
                    (|ty: &Type| self.shown(ty), |ty: &Type| self.stored(ty));
                (pack, unpack) = (
                    self.convert(tree, &as_shown, &as_stored, &pack),
                    self.convert(tree, &as_stored, &as_shown, &unpack),
                );
            }
            Role::Data(_) => {}
        }
        if content.is_some() {
            pack = quote!(#rt::Box::new(#pack));
        }
        if let Some(deep_box) = deep_box {
            unpack = quote!(#deep_box::unboxed(#unpack));
        }
        let default = field.is_default.then(|| span_of(&field.ty));
        Some(Argument { name, ty: shown, pack, unpack, default })
    }

    /// The field's own name, unless a type in `signature` needs the const of that name.
    fn argument_name(&self, position: usize, field: &Field, signature: &TokenStream) -> Ident {
        let name = match &field.member {
            Member::Named(name) => tokens::text(name),
            Member::Unnamed(_) => format!("field_{position}"),
        };
        // The text is far quicker to search than the tokens are, and it seldom has the name.
        let is_used = || tokens::names(signature).iter().any(|used| tokens::text(used) == name);
        if signature.to_string().contains(&name) && is_used() {
            self.cx.binding(position)
        } else {
            identifier(&name, Span::mixed_site())
        }
    }

    fn convert(
        &self,
        tree: &Tree,
        from: TypeWriter<'_>,
        to: TypeWriter<'_>,
        value: &TokenStream,
    ) -> TokenStream {
        let Self { cx, variant, .. } = *self;
        let handler = Handlers { cx, variant, using: Use::Convert { from, to } }.of(tree);
        let (rt, rebuilder, from, to) =
            (&cx.rt, cx.local("rebuilder"), from(&tree.ty), to(&tree.ty));
        quote_spanned!(span_of(&tree.ty)=> #rt::convert_field::<#from, #to, _>(#handler, #value, #rebuilder))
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
        let predicates = self.cx.own_predicates().map(|predicate| self.at_index(predicate));
        predicates
            .filter(move |it| tokens::has_lifetime(it) || tokens::names(it).iter().any(is_generic))
    }

    fn recursive_bounds(&self) -> Vec<TokenStream> {
        self.cx.recursive_bounds(self.variant, &|ty| self.at_index(ty))
    }

    fn index_of(&self, param: &Ident) -> Option<&Type> {
        let Self { cx, variant, .. } = self;
        let witnessed = variant.indices.iter().map(|index| (&index.param, &index.tree.ty));
        let asked_for = variant
            .fields
            .iter()
            .filter_map(|field| variant.asks_to_fill(field, &cx.item.generics));
        let mut equations = witnessed.chain(asked_for);
        equations.find(|(own, _)| is_same(own, param)).map(|(_, index)| index)
    }

    /// `source` with each parameter's index in its place.
    fn at_index(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| self.index_of(name).map(Type::to_token_stream))
    }

    /// A field's type at the index, as the signatures have it. Clippy would ask for `Self` in place
    /// of the type's own name, unless that is marked as generated.
    fn shown(&self, ty: &Type) -> TokenStream {
        let own = |name: &Ident| is_same(name, &self.cx.item.name).then(|| generated(name));
        regenerate(tokens::substitute(self.at_index(ty), &mut |name| {
            Some(own(name)?.into_token_stream())
        }))
    }

    /// A field's type at the index, with the real variables wherever `ty` itself has them.
    fn stored(&self, ty: &Type) -> TokenStream {
        tokens::substitute(ty, &mut |name| {
            let variable = self.variant.variables.iter().find(|it| is_same(it, name));
            let alias = variable.map(|it| self.cx.found(it).into_token_stream());
            alias.or_else(|| self.index_of(name).map(Type::to_token_stream))
        })
    }

    fn method_name(&self, name: &str) -> Ident {
        let span = generated(&self.variant.name).span();
        match name {
            // These keywords have no raw form.
            "self" | "super" | "crate" => Ident::new(&format!("{name}_"), span),
            _ if !name.starts_with(char::is_alphabetic) => Ident::new(&format!("_{name}_"), span),
            _ => identifier(name, span),
        }
    }
}

/// `name`, raw if it is a keyword in any edition.
fn identifier(name: &str, span: Span) -> Ident {
    if name == "gen" || syn::parse_str::<Ident>(name).is_err() {
        Ident::new_raw(name, span)
    } else {
        Ident::new(name, span)
    }
}
