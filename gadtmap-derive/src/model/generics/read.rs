//! Builds a [`Generics`] from the declaration, and from its options `fixed`, `fixed_index`,
//! `associated` and `bound`.

use quote::quote;
use syn::{Data, DeriveInput, Ident, Type};

use super::{Generics, Param, ParamKind};
use crate::attr::{self, TypeOptions};
use crate::errors::{Errors, refuse};
use crate::model::bounds::{self, Bound, BoundKind};
use crate::model::indexing;
use crate::syntax;
use crate::tokens::{self, is_same};

/// The most parameters that can take an arrow. The user passes their arrows as one tuple.
const MAX_ARROWS: usize = syntax::MAX_TUPLE;

/// The most engine parameters that a type can have, since the core keeps a bit for each. It must
/// equal `MAX_PARAMS` in the core's `reflect/head.rs`.
const MAX_PARAMS: usize = 24;

impl Generics {
    /// Reads the parameters and their bounds, and adds any mistakes in the options to `errors`.
    pub(in crate::model) fn read(
        input: &DeriveInput,
        options: &TypeOptions,
        errors: &mut Errors,
    ) -> Self {
        let mut generics = Self {
            params: input.generics.params.iter().cloned().collect(),
            engine: Vec::new(),
            predicates: Vec::new(),
            unsized_tail: None,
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

        // A map moves the values of an engine parameter, so the impls drop any `?Sized` on it.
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

    /// Fills [`engine`](Self::engine) with the mapped parameters, the listed associated types and
    /// the fixed indices, in that order.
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
            let param = errors.keep(self.read_associated(ty));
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

        // A `fixed` type parameter is an index if `fixed_index` says so, or if the type recurses
        // with a variable in its place.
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

    /// Adds the predicate `T: 'a` for each `&'a T` in a field, where `T` can change.
    ///
    /// Rust infers that bound from a field such as `PhantomData<&'a T>`. It does not do so for the
    /// type that a map turns `T` into, so the impls must state it.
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

    /// Sets [`unsized_tail`](Self::unsized_tail) for a struct such as `Tail<T, U: ?Sized>(T, U)`,
    /// where `U` is `fixed`. A map moves the struct, so it exists only where the last field is
    /// `Sized`.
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
}
