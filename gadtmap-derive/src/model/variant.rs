//! A constructor: its variables, its indices and its fields.

use syn::{Fields, Ident, Type};

use super::scope::Scope;
use super::{Field, Generics, Kind, Tree};
use crate::attr::{self, VariantOptions};
use crate::errors::Errors;
use crate::valid;

pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// The name that the user gives its typed constructor.
    pub(crate) constructor: Option<Ident>,
    pub(crate) has_named_fields: bool,
    pub(crate) variables: Vec<Ident>,
    pub(crate) indices: Vec<Index>,
    pub(crate) fields: Vec<Field>,
}

/// The claim that `param` is the type `tree`.
pub(crate) struct Index {
    pub(crate) param: Ident,
    pub(crate) tree: Tree,
    pub(crate) origin: Origin,
}

/// How an index is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Is,
    TypeEq,
    Annotation,
}

impl Index {
    pub(super) fn new(
        param: &Ident,
        ty: &Type,
        origin: Origin,
        scope: Scope<'_>,
    ) -> syn::Result<Self> {
        if !scope.generics.declares_type(param) {
            return Err(scope.generics.unknown_param(param));
        }
        Ok(Self {
            param: param.clone(),
            tree: scope.index(&scope.generics.type_without_self(ty)?)?,
            origin,
        })
    }
}

impl Variant {
    /// The variant, unless something in it is illegal.
    pub(super) fn read(
        name: &Ident,
        fields: &Fields,
        options: &VariantOptions,
        generics: &Generics,
        errors: &mut Errors,
    ) -> Option<Self> {
        let variables: Vec<Ident> = attr::items(&options.exists).cloned().collect();
        errors.keep(valid::variable_names(&variables, generics))?;
        let scope = Scope { generics, variables: &variables };

        let errors_before = errors.count();
        let annotated = attr::items(&options.index)
            .map(|it| Index::new(&it.param, &it.index, Origin::Annotation, scope));
        let mut indices: Vec<Index> = annotated.filter_map(|index| errors.keep(index)).collect();
        let read = fields.members().zip(fields).filter_map(|(member, field)| {
            let (field, index) = errors.keep(Field::read(member, field, scope))?;
            indices.extend(index);
            Some(field)
        });
        let variant = Self {
            name: name.clone(),
            constructor: options.constructor.clone(),
            has_named_fields: matches!(fields, Fields::Named(_)),
            fields: read.collect(),
            indices,
            variables,
        };
        (errors.count() == errors_before).then_some(())?;
        errors.keep(valid::variant(&variant, generics))?;
        Some(variant)
    }

    /// The trees of the indices, and then those of the fields.
    pub(crate) fn trees(&self) -> impl Iterator<Item = &Tree> {
        let indices = self.indices.iter().map(|index| &index.tree);
        indices.chain(self.fields.iter().filter_map(Field::tree))
    }

    /// How often the indices mention the variable at `position`. One that they never do is hidden.
    pub(crate) fn uses_in_indices(&self, position: usize) -> usize {
        let uses = self.indices.iter().flat_map(|index| index.tree.variables());
        uses.filter(|&used| used == position).count()
    }

    /// Whether it gets a typed constructor: it has something to fill in, and no annotation.
    pub(crate) fn is_typed(&self) -> bool {
        let has = |origin| self.indices.iter().any(|index| index.origin == origin);
        (has(Origin::Is) || !self.variables.is_empty()) && !has(Origin::Annotation)
    }

    /// The first index that rules out some function.
    pub(crate) fn restriction(&self, generics: &Generics) -> Option<&Index> {
        self.indices.iter().find(|index| match index.tree.kind {
            Kind::Variable(position) => self.uses_in_indices(position) > 1,
            // Any variable that it shares makes the other index a restriction.
            _ if generics.position(&index.param).is_none() => {
                generics.mentions_mapped(&index.tree.ty)
            }
            _ => true,
        })
    }
}
