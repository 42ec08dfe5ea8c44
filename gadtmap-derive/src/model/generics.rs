//! A type's parameters, which of them are mapped, and their bounds.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Data, DeriveInput, GenericParam, Ident, Type};

use super::bounds::{self, Bound, BoundKind};
use super::indexing;
use crate::attr::{self, TypeOptions};
use crate::errors::{Errors, refuse};
use crate::syntax;
use crate::tokens::{self, is_same, show};

/// The longest tuple of arrows.
const MAX_ARROWS: usize = syntax::MAX_TUPLE;

/// The most parameters that the engine keeps a bit for: its `head::MAX_PARAMS`.
const MAX_PARAMS: usize = 24;

pub(crate) struct Generics {
    /// As declared.
    pub(crate) params: Vec<GenericParam>,
    /// What the engine can change: the mapped parameters, their associated types, and the indices.
    pub(crate) engine: Vec<Param>,
    /// Every bound, declared or from `bound(..)`, with `Self` written out.
    pub(crate) predicates: Vec<TokenStream>,
    /// The last field of a struct, if it has a size only for some arguments.
    pub(crate) unsized_tail: Option<Type>,
    /// Whether `bound(..)` adds any.
    pub(crate) has_attribute_bound: bool,
    pub(crate) name: Ident,
    bounds: Vec<Bound>,
    has_variables: bool,
}

pub(crate) struct Param {
    /// The type parameter, or the one whose associated type this is.
    pub(crate) name: Ident,
    pub(crate) kind: ParamKind,
}

#[derive(PartialEq)]
pub(crate) enum ParamKind {
    Mapped,
    Associated(Box<Type>),
    /// It takes no arrow, and a variable can stand for it.
    Index,
}

impl ToTokens for Param {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.kind {
            ParamKind::Associated(ty) => ty.to_tokens(tokens),
            _ => self.name.to_tokens(tokens),
        }
    }
}

impl Param {
    /// The last name of the associated type, if it is one.
    pub(crate) fn associated_name(&self) -> Option<&Ident> {
        let ParamKind::Associated(ty) = &self.kind else { return None };
        Some(syntax::projection(ty)?.1)
    }
}

impl Generics {
    pub(super) fn read(input: &DeriveInput, options: &TypeOptions, errors: &mut Errors) -> Self {
        let mut generics = Self {
            params: input.generics.params.iter().cloned().collect(),
            engine: Vec::new(),
            predicates: Vec::new(),
            unsized_tail: None,
            has_attribute_bound: attr::items(&options.bound).next().is_some(),
            name: input.ident.clone(),
            bounds: Vec::new(),
            has_variables: !indexing::variables(input).is_empty(),
        };
        let mut bounds = bounds::read(input, options);
        bounds
            .iter_mut()
            .for_each(|bound| bound.predicate = generics.without_self(&bound.predicate));
        generics.bounds = bounds;
        generics.read_engine(input, options, errors);

        // What is mapped is moved, so it is `Sized`.
        let is_moved = |bound: &&Bound| {
            bound.kind == BoundKind::MaybeUnsized
                && bound.param.iter().any(|it| generics.position(it).is_some())
        };
        generics.predicates = generics
            .bounds
            .iter()
            .filter(|it| !is_moved(it))
            .map(|it| it.predicate.clone())
            .collect();
        generics.add_inferred_outlives(input);
        generics.require_a_size(input);
        generics
    }

    fn read_engine(&mut self, input: &DeriveInput, options: &TypeOptions, errors: &mut Errors) {
        let asked_for = || attr::items(&options.fixed_index);
        let fixed = || attr::items(&options.fixed).chain(asked_for());
        let is_fixed = |param: &Ident| fixed().any(|name| is_same(name, param));
        for name in fixed().filter(|name| !self.declares(name)) {
            errors.push(self.unknown_param(name));
        }
        let types = input.generics.type_params().map(|param| &param.ident);
        let mapped = types.filter(|param| !is_fixed(param));
        self.engine
            .extend(mapped.map(|name| Param { name: name.clone(), kind: ParamKind::Mapped }));
        for ty in attr::items(&options.associated) {
            let param = errors.keep(self.associated(ty));
            self.engine.extend(param);
        }
        if let Some(extra) = self.engine.get(MAX_ARROWS) {
            let why = format!("a type can map at most {MAX_ARROWS} parameters");
            errors.push(refuse(
                extra,
                why,
                format!("add `#[gadt(fixed({}))]` to the type", extra.name),
            ));
        }

        let is_index = |&(position, name): &(usize, &Ident)| {
            is_fixed(name)
                && self.declares_type(name)
                && (asked_for().any(|it| is_same(it, name))
                    || indexing::recurses_at_variable(input, position))
        };
        let indices = self.names().enumerate().filter(is_index);
        let indices = indices.map(|(_, name)| Param { name: name.clone(), kind: ParamKind::Index });
        let indices = Vec::from_iter(indices.take(MAX_PARAMS - MAX_ARROWS));
        self.engine.extend(indices);
    }

    fn associated(&self, ty: &Type) -> syn::Result<Param> {
        let owner =
            syntax::projection(ty).map(|(owner, _)| owner).filter(|it| self.position(it).is_some());
        let Some(owner) = owner else {
            let why = format!("`{}` is not an associated type of a mapped parameter", show(ty));
            return Err(refuse(
                ty,
                why,
                "write `P::Name` or `<P as Trait>::Name`, where `P` is not `fixed`",
            ));
        };
        if self.position_of_associated(ty).is_some() {
            return Err(refuse(ty, format!("`{}` is listed twice", show(ty)), "remove this one"));
        }
        Ok(Param { name: owner.clone(), kind: ParamKind::Associated(Box::new(ty.clone())) })
    }

    /// Rust infers `T: 'a` from `PhantomData<&'a T>`, but not for the target of a map.
    fn add_inferred_outlives(&mut self, input: &DeriveInput) {
        for ty in syntax::fields(input).into_iter().flat_map(|field| syntax::subtypes(&field.ty)) {
            if let Type::Reference(reference) = ty
                && let Some(lifetime) = &reference.lifetime
            {
                let referent = self.without_self(&reference.elem);
                let changing = self.changing().filter(|param| tokens::mentions(&referent, param));
                let predicates = Vec::from_iter(changing.map(|param| quote!(#param: #lifetime)));
                self.predicates.extend(predicates);
            }
        }
    }

    /// A map moves the value, so it exists only where an unsized `fixed` parameter has a size.
    fn require_a_size(&mut self, input: &DeriveInput) {
        let Data::Struct(data) = &input.data else { return };
        let Some(last) = data.fields.iter().last().map(|field| &field.ty) else { return };
        let is_pointer = matches!(last, Type::Reference(_) | Type::Ptr(_))
            || syntax::is_named(last, syntax::WRAPPERS);
        let is_unsized = |name: &Ident| self.may_be_unsized(name) && self.position(name).is_none();
        if !is_pointer && tokens::names(last).iter().any(is_unsized) {
            self.unsized_tail = self.type_without_self(last).ok();
        }
    }

    /// Where the type parameter `name` is in the engine's list.
    pub(crate) fn position(&self, name: &Ident) -> Option<usize> {
        self.engine
            .iter()
            .position(|param| param.associated_name().is_none() && is_same(&param.name, name))
    }

    /// The same for an associated type, in either spelling.
    pub(crate) fn position_of_associated(&self, ty: &Type) -> Option<usize> {
        let (owner, name) = syntax::projection(ty)?;
        let mut params = self.engine.iter();
        params.position(|it| {
            is_same(&it.name, owner) && it.associated_name().is_some_and(|own| is_same(own, name))
        })
    }

    /// The positions of the associated types of the parameter at `position`.
    pub(crate) fn associated_of(&self, position: usize) -> impl Iterator<Item = usize> {
        let owner = Some(&self.engine[position]).filter(|it| it.kind == ParamKind::Mapped);
        (0..self.engine.len()).filter(move |&at| {
            let param = &self.engine[at];
            param.associated_name().is_some()
                && owner.is_some_and(|owner| is_same(&owner.name, &param.name))
        })
    }

    /// A bit for the parameter at `position`, and one for each of its associated types.
    pub(crate) fn bits_of(&self, position: usize) -> u32 {
        self.associated_of(position).chain([position]).fold(0, |bits, at| bits | 1 << (at % 32))
    }

    /// How many of the engine's parameters take an arrow. They come first.
    pub(crate) fn arity(&self) -> usize {
        self.engine.iter().filter(|param| param.kind != ParamKind::Index).count()
    }

    pub(crate) fn takes_arrow(&self, name: &Ident) -> bool {
        self.position(name).is_some_and(|position| position < self.arity())
    }

    /// The type parameters that the engine can change.
    pub(crate) fn changing(&self) -> impl Iterator<Item = &Ident> {
        self.engine
            .iter()
            .filter(|param| param.associated_name().is_none())
            .map(|param| &param.name)
    }

    pub(crate) fn mentions_changing(&self, source: impl ToTokens) -> bool {
        tokens::names(source).iter().any(|name| self.position(name).is_some())
    }

    fn bounds_on_changing(&self) -> impl Iterator<Item = &Bound> {
        self.bounds.iter().filter(|bound| self.mentions_changing(&bound.predicate))
    }

    /// Whether a variable, put for each parameter that can change, meets the bounds.
    pub(crate) fn admits_variables(&self) -> bool {
        let is_on_changing =
            |bound: &Bound| bound.param.iter().any(|it| self.position(it).is_some());
        self.bounds_on_changing()
            .all(|bound| is_on_changing(bound) && bound.holds_for_variables(self.has_variables))
    }

    /// A bound on `param` that no variable can meet.
    pub(crate) fn bound_against_variables(&self, param: &Ident) -> Option<&TokenStream> {
        let rules_out = |it: &&Bound| it.is_on(param) && it.is_named(bounds::NOT_OF_VARIABLES);
        Some(&self.bounds.iter().find(rules_out)?.predicate)
    }

    /// Whether any parameter that can change has a bound. If none has, none is known to be `Data`.
    pub(crate) fn is_bounded(&self) -> bool {
        self.bounds_on_changing().next().is_some()
    }

    /// Whether a bound could make a type of the mapped parameters `Data`, though they are not `Send`.
    pub(crate) fn has_indirect_bound(&self) -> bool {
        self.bounds_on_changing().any(|bound| match &bound.param {
            Some(param) => {
                self.takes_arrow(param)
                    && (bound.kind == BoundKind::Lifetime || bound.is_named(&["Any"]))
            }
            None => true,
        })
    }

    /// Whether a bound says that the type parameter is `'static`.
    pub(crate) fn is_static(&self, param: &Ident) -> bool {
        // Without variables, `Data` could be a trait of the user's.
        let says_so = |bound: &Bound| {
            self.has_variables && bound.is_named(&["Data"])
                || bound.predicate.to_string().ends_with("'static")
        };
        self.bounds.iter().any(|bound| bound.is_on(param) && says_so(bound))
    }

    /// Whether the type is `'static` as soon as the parameters that can change are.
    pub(crate) fn borrows_nothing_else(&self) -> bool {
        self.params.iter().all(|param| match param {
            GenericParam::Lifetime(_) => false,
            GenericParam::Type(param) => {
                self.position(&param.ident).is_some() || self.is_static(&param.ident)
            }
            GenericParam::Const(_) => true,
        })
    }

    /// The names of the type and const parameters.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Ident> + Clone {
        self.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(_) => None,
            GenericParam::Type(param) => Some(&param.ident),
            GenericParam::Const(param) => Some(&param.ident),
        })
    }

    /// Where the parameter `name` is among the type and const parameters.
    pub(crate) fn written_at(&self, name: &Ident) -> usize {
        self.names().take_while(|param| !is_same(param, name)).count()
    }

    pub(crate) fn declares(&self, name: &Ident) -> bool {
        self.names().any(|param| is_same(param, name))
    }

    /// Whether `name` is a type parameter, mapped or not.
    pub(crate) fn declares_type(&self, name: &Ident) -> bool {
        let mut params = self.params.iter();
        params
            .any(|param| matches!(param, GenericParam::Type(param) if is_same(&param.ident, name)))
    }

    pub(crate) fn may_be_unsized(&self, name: &Ident) -> bool {
        self.bounds.iter().any(|bound| bound.is_on(name) && bound.kind == BoundKind::MaybeUnsized)
    }

    pub(super) fn unknown_param(&self, name: &Ident) -> syn::Error {
        let params: Vec<String> = self.names().map(|param| format!("`{param}`")).collect();
        let mend = match params.is_empty() {
            true => "declare it, or remove this".to_owned(),
            false => format!("use one of its parameters: {}", params.join(", ")),
        };
        refuse(name, format!("`{name}` is not a type parameter of `{}`", self.name), mend)
    }

    /// The type applied to its own parameters, under the name `name`.
    pub(crate) fn applied_to(&self, name: &Ident) -> TokenStream {
        let arguments = self.params.iter().map(|param| match param {
            GenericParam::Lifetime(param) => param.lifetime.to_token_stream(),
            GenericParam::Type(param) => param.ident.to_token_stream(),
            GenericParam::Const(param) => param.ident.to_token_stream(),
        });
        match self.params.is_empty() {
            true => name.to_token_stream(),
            false => quote_spanned!(name.span()=> #name<#(#arguments),*>),
        }
    }

    /// Writes `Self` out, since it means another type in the generated impls.
    fn without_self(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            let mut own = self.name.clone();
            own.set_span(name.span());
            (name == "Self").then(|| self.applied_to(&own))
        })
    }

    pub(crate) fn type_without_self(&self, ty: &Type) -> syn::Result<Type> {
        if !tokens::names(ty).iter().any(|name| name == "Self") {
            return Ok(ty.clone());
        }
        syn::parse2(self.without_self(ty))
    }
}
