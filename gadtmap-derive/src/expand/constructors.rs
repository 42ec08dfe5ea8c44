//! Writes the typed constructor and the `into_*` method of each variant that has them.
//!
//! For `Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>)` they are:
//!
//! ```text
//! impl<A: Data, B: Data> Expr<(A, B)> {
//!     fn pair(field_1: Expr<A>, field_2: Expr<B>) -> Self { .. }
//!     fn into_pair(self) -> Result<(Expr<A>, Expr<B>), Self> { .. }
//! }
//! ```
//!
//! In this impl `A` and `B` are ordinary generic parameters, so a caller can pass an `Expr<i64>`.
//! The fields hold the real variables from `gadtmap::vars`, which the impl names by their
//! [aliases](Context::found). The methods convert between the two.

use heck::ToSnakeCase;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Ident, Member, Type};

use super::deep_box::DeepBoxField;
use super::handler::{HandlerWriter, TypeWriter, Use};
use super::lints::{generated, regenerate};
use super::spans::{located, relocate, span_of};
use super::{Context, rules};
use crate::errors::{Errors, refuse};
use crate::model::{Field, FieldRole, Health, Tree, Variant};
use crate::syntax;
use crate::tokens::{self, is_same};
use crate::type_level::{list, name_hash};

/// Writes the methods of every variant that has a typed constructor. If two variants would get
/// methods of one name, the second variant gets an error instead.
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

/// Writes the typed constructor and the `into_*` method of one variant.
struct TypedConstructor<'t> {
    cx: &'t Context<'t>,
    variant: &'t Variant,
    /// The constructor's name in snake case, such as `pair`. The other method is then `into_pair`.
    stem: String,
}

/// A field as the typed constructor takes it, and as `into_*` returns it.
struct Argument {
    name: Ident,
    /// The type in the signatures. For a field `Box<Expr<A>>` it is `Expr<A>`.
    ty: TokenStream,
    /// The expression that turns the argument `name` into the field, by converting and boxing it as
    /// needed.
    pack: TokenStream,
    /// The expression that turns the field, bound to `name`, back into a value of the type `ty`.
    unpack: TokenStream,
    /// The field's span, if it has `#[gadt(default)]`. The constructor then fills it from
    /// `Default`, and does not take it.
    default: Option<Span>,
}

impl Argument {
    /// The type that `into_*` returns on success: a tuple of the arguments' types, or the only one.
    fn together(arguments: &[Option<Self>]) -> TokenStream {
        match &Vec::from_iter(arguments.iter().flatten().map(|it| &it.ty))[..] {
            [only] => quote!(#only),
            types => quote!((#(#types),*)),
        }
    }
}

impl TypedConstructor<'_> {
    /// Writes the impl that has the two methods, and the items that it needs.
    ///
    /// The variables that an index mentions are called *shown*, and are generic parameters of the
    /// impl. The hidden variables are generic parameters of the constructor alone.
    fn expand(&self) -> TokenStream {
        let Self { cx, variant, .. } = self;
        let rt = &cx.rt;
        let variables = variant.variables.iter().enumerate();
        let (shown, hidden): (Vec<_>, Vec<_>) =
            variables.partition(|&(position, _)| variant.uses_in_indices(position) > 0);
        let [shown, hidden] =
            [shown, hidden].map(|it| Vec::from_iter(it.iter().map(|it| generated(it.1))));
        let deep_boxes = variant.fields.iter().enumerate();
        let deep_boxes =
            deep_boxes.filter_map(|(at, it)| Some(DeepBoxField::of(cx, at, it)?.question));

        let declarations = self.declarations();
        let this = relocate(self.at_index(&cx.source), self.span());
        let predicates = self.predicates();
        let (fields, source) = (variant.fields.iter(), &cx.source);
        let types = fields.clone().map(|field| &field.ty);
        let signature = quote!(#(#types)* #source);
        let arguments: Vec<_> =
            fields.enumerate().map(|(at, it)| self.argument(at, it, &signature)).collect();
        let constructor = self.constructor(&hidden, &arguments);
        // `into_*` cannot be generic in a hidden variable, so there its name means the real
        // variable. Such a method is written only if `#[gadt(constructors)]` asks for it.
        let has_destructor = hidden.is_empty() || variant.is_always_typed;
        let destructor = has_destructor.then(|| self.destructor(&arguments));
        let unpacks = (has_destructor && !hidden.is_empty())
            .then(|| self.unpacks(&this, &shown, &hidden, &arguments));
        // If the user has a const with an argument's name, that name could not be bound by a
        // pattern. Importing any function under the name hides the const.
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
        // The block keeps those imports to this variant. It takes rustc time to check, so a variant
        // with no arguments goes without it.
        if arguments.iter().any(Option::is_some) {
            quote!(const _: () = { #items };)
        } else {
            items
        }
    }

    /// Writes the typed constructor, which is generic in the `hidden` variables. `arguments` has an
    /// entry for each field, and the constructor fills in those that are `None`.
    fn constructor(&self, hidden: &[Ident], arguments: &[Option<Argument>]) -> TokenStream {
        let Self { cx, variant, stem } = self;
        let (span, name) = (self.span(), self.method_name(stem));
        let (rt, visibility) = (cx.rt_at(span), self.visibility());
        let doc = format!("Builds a `{}` at its own index.", variant.name.unraw());
        let taken = Vec::from_iter(arguments.iter().flatten().filter(|it| it.default.is_none()));
        let parameters = taken.iter().map(|Argument { name, ty, .. }| quote!(#name: #ty));
        let values = variant.fields.iter().zip(arguments).map(|(field, argument)| match argument {
            Some(argument) => argument.pack.clone(),
            None if matches!(field.role, FieldRole::Marker) => quote!(#rt::PhantomData),
            None if matches!(field.role, FieldRole::Witness) => {
                quote_spanned!(span=> #rt::assume())
            }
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

    /// For an argument with `#[gadt(default)]`, the bound `X: Default` and the statement
    /// `let name = <X as Default>::default();`.
    ///
    /// A type with a lifetime uses `NthDefault<number>` instead. rustc cannot choose between two
    /// bounds of one trait whose types differ only in their lifetimes.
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

    /// The span at which the methods mention the type. All the mentions share it, so an index that
    /// fails one of the type's bounds gives one error.
    fn span(&self) -> Span {
        generated(&self.cx.item.name).span()
    }

    /// The visibility of the methods, marked as generated. Otherwise, if the declaration is inside
    /// a user's macro, a method that is never called would get a warning.
    fn visibility(&self) -> TokenStream {
        regenerate(self.cx.item.field_visibility.to_token_stream())
    }

    /// The statement that makes a `Rebuilder`, if the variant has variables. One rebuild converts
    /// all the fields, so a pointer that they share stays shared.
    fn rebuilder(&self) -> Option<TokenStream> {
        let (rt, rebuilder) = (&self.cx.rt, self.cx.local("rebuilder"));
        (!self.variant.variables.is_empty())
            .then(|| quote!(let #rebuilder = &#rt::Rebuilder::unplanned();))
    }

    /// The `#[allow(..)]` attributes for two Clippy lints that fire even in generated code. Each is
    /// written only where it is needed, since an `allow` is an error under a user's `forbid`.
    fn allowed_lints(&self, argument_count: usize) -> TokenStream {
        let is_self_named = tokens::text(&self.cx.item.name).to_snake_case() == self.stem;
        let self_named = is_self_named.then(|| quote!(#[allow(clippy::self_named_constructors)]));
        let too_many = (argument_count > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        quote!(#self_named #too_many)
    }

    /// Writes the `into_*` method, which returns the fields of this variant, and gives back any
    /// other variant as `Err(self)`.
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
        // Even a single field is put in a tuple, and taken out again with `.0`. If the closure
        // below returned a field of the type `Result` directly, Clippy would lint it.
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

    /// Writes the impl of `Unpacks`. It tells `#[checked]` what `into_*` returns when it is called
    /// on the type `this`, for any choice of the hidden variables.
    fn unpacks(
        &self,
        this: &TokenStream,
        shown: &[Ident],
        hidden: &[Ident],
        arguments: &[Option<Argument>],
    ) -> TokenStream {
        let Self { cx, stem, .. } = self;
        let rt = &cx.rt;
        let name = name_hash(rt, &self.method_name(&format!("into_{stem}")));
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

    /// The type's generic parameters as an impl declares them, without those for which this variant
    /// has an index.
    fn declarations(&self) -> TokenStream {
        self.cx.declarations_of(|param| self.index_of(param).is_none())
    }

    /// Describes `field` as an argument. It is `None` for a witness or a `PhantomData`, which
    /// neither method shows.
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
        // A type called `DeepBox` may be the user's own, so the derive cannot take it apart. It is
        // converted whole, with the box around it.
        let deep_box = DeepBoxField::of(self.cx, position, field).map(|it| it.around(&shown));
        if let Some(deep_box) = &deep_box {
            (shown, pack) = (quote!(#deep_box::Argument), quote!(#deep_box::boxed(#pack)));
        }
        match &field.role {
            FieldRole::Marker | FieldRole::Witness => return None,
            FieldRole::Data(tree) if tree.has_variable() => {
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
            FieldRole::Data(_) => {}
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

    /// The name of the argument for `field`: the field's own name, or `field_1` for a numbered
    /// field.
    ///
    /// If a type in `signature` uses that name, as `[u8; len]` uses a const `len`, the argument
    /// gets a generated name so as not to hide it.
    fn argument_name(&self, position: usize, field: &Field, signature: &TokenStream) -> Ident {
        let name = match &field.member {
            Member::Named(name) => tokens::text(name),
            Member::Unnamed(_) => format!("field_{position}"),
        };
        // The text is searched first. That is far quicker than searching the tokens, and it seldom
        // has the name.
        let is_used = || tokens::names(signature).iter().any(|used| tokens::text(used) == name);
        if signature.to_string().contains(&name) && is_used() {
            self.cx.binding(position)
        } else {
            identifier(&name, Span::mixed_site())
        }
    }

    /// Writes the conversion of `value`, whose type is `tree`, from the type that `from` writes to
    /// the type that `to` writes: `convert_field::<From, To, _>(handler, value, rebuilder)`.
    fn convert(
        &self,
        tree: &Tree,
        from: TypeWriter<'_>,
        to: TypeWriter<'_>,
        value: &TokenStream,
    ) -> TokenStream {
        let Self { cx, variant, .. } = *self;
        let handler = HandlerWriter { cx, variant, using: Use::Convert { from, to } }.of(tree);
        let (rt, rebuilder, from, to) =
            (&cx.rt, cx.local("rebuilder"), from(&tree.ty), to(&tree.ty));
        quote_spanned!(span_of(&tree.ty)=> #rt::convert_field::<#from, #to, _>(#handler, #value, #rebuilder))
    }

    /// The `X` of `Box<X>`, if `ty` is such a box and `X` has a size, so that it can be passed by
    /// value.
    fn box_content<'f>(&self, ty: &'f Type) -> Option<&'f Type> {
        let is_unsized_param = |name| self.cx.item.generics.may_be_unsized(name);
        syntax::box_content(ty).filter(|content| {
            !syntax::is_unsized(content) && !syntax::ident(content).is_some_and(is_unsized_param)
        })
    }

    /// The type's bounds, with each parameter replaced by its index. `T: Data` becomes
    /// `(A, B): Data`.
    ///
    /// A bound with no generics left, such as `i64: Data`, is dropped. It may well be false, and
    /// would then be an error.
    fn predicates(&self) -> impl Iterator<Item = TokenStream> {
        let generics = &self.cx.item.generics;
        let is_generic = |name: &Ident| {
            generics.declares(name) || self.variant.variables.iter().any(|it| is_same(it, name))
        };
        let predicates = self.cx.own_predicates().map(|predicate| self.at_index(predicate));
        predicates
            .filter(move |it| tokens::has_lifetime(it) || tokens::names(it).iter().any(is_generic))
    }

    /// The bounds that this variant's recursive fields need, with each parameter replaced by its
    /// index. See [`Context::recursive_bounds`].
    fn recursive_bounds(&self) -> Vec<TokenStream> {
        self.cx.recursive_bounds(self.variant, &|ty| self.at_index(ty))
    }

    /// The index that this variant has for `param`, if any. A `TypeEq` or `Is` field that the
    /// constructor has been asked to fill in counts as an index too.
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

    /// Replaces each parameter in `source` by its index. For `Pair`, `Expr<T>` becomes
    /// `Expr<(A, B)>`.
    fn at_index(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| self.index_of(name).map(Type::to_token_stream))
    }

    /// A field's type as the signatures show it: each parameter is replaced by its index, and a
    /// name such as `A` means the generic parameter.
    ///
    /// The type's own name is marked as generated, or Clippy would ask for `Self` in its place.
    fn shown(&self, ty: &Type) -> TokenStream {
        let own = |name: &Ident| is_same(name, &self.cx.item.name).then(|| generated(name));
        regenerate(tokens::substitute(self.at_index(ty), &mut |name| {
            Some(own(name)?.into_token_stream())
        }))
    }

    /// A field's type as the value stores it: each variable that `ty` itself mentions is the real
    /// one, and each parameter is replaced by its index. `Expr<A>` becomes `Expr<__GadtFoundA>`.
    fn stored(&self, ty: &Type) -> TokenStream {
        tokens::substitute(ty, &mut |name| {
            let variable = self.variant.variables.iter().find(|it| is_same(it, name));
            let alias = variable.map(|it| self.cx.found(it).into_token_stream());
            alias.or_else(|| self.index_of(name).map(Type::to_token_stream))
        })
    }

    /// Turns `name` into a legal name for a method. `if` becomes `r#if`, and `self` becomes
    /// `self_`.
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

/// Makes an identifier of `name`. It is raw if `name` is a keyword in any edition.
fn identifier(name: &str, span: Span) -> Ident {
    if name == "gen" || syn::parse_str::<Ident>(name).is_err() {
        Ident::new_raw(name, span)
    } else {
        Ident::new(name, span)
    }
}
