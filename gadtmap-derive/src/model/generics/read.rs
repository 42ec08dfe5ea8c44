//! Reads a declaration's generics, and the options about them.

use quote::quote;
use syn::{Data, DeriveInput, Ident, Type};

use super::{Generics, Param, ParamKind};
use crate::attr::{self, TypeOptions};
use crate::errors::{Errors, refuse};
use crate::model::bounds::{self, Bound, BoundKind};
use crate::model::indexing;
use crate::syntax;
use crate::tokens::{self, is_same};

/// The longest tuple of arrows.
const MAX_ARROWS: usize = syntax::MAX_TUPLE;

/// The most parameters that the engine keeps a bit for: its `head::MAX_PARAMS`.
const MAX_PARAMS: usize = 24;

impl Generics {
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
}
