//! A constructor: its variables, its indices and its fields.

use syn::{Attribute, Fields, Ident, Type};

use super::scope::Scope;
use super::{Field, Generics, Kind, Tree};
use crate::attr::{self, VariantOptions};
use crate::errors::Errors;

pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// The name that the user gives its typed constructor.
    pub(crate) constructor: Option<Ident>,
    /// Whether the type has `#[gadt(constructors)]`.
    pub(crate) is_always_typed: bool,
    pub(crate) deprecation: Option<Attribute>,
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
    /// The variant, unless one of its types cannot be read.
    pub(super) fn read(
        name: &Ident,
        attrs: &[Attribute],
        fields: &Fields,
        options: &VariantOptions,
        generics: &Generics,
        errors: &mut Errors,
    ) -> Option<Self> {
        let variables = Vec::from_iter(options.variables().cloned());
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
            is_always_typed: options.constructors.is_present(),
            deprecation: attr::deprecation(attrs).cloned(),
            fields: read.collect(),
            indices,
            variables,
        };
        (errors.count() == errors_before).then_some(variant)
    }

    /// The trees of the indices, and then those of the fields.
    pub(crate) fn trees(&self) -> impl Iterator<Item = &Tree> {
        let indices = self.indices.iter().map(|index| &index.tree);
        indices.chain(self.fields.iter().filter_map(Field::tree))
    }

    /// Each open type constructor in the fields.
    pub(crate) fn applied_types(&self) -> impl Iterator<Item = &Tree> {
        let subtrees = self.fields.iter().filter_map(Field::tree).flat_map(Tree::subtrees);
        subtrees.filter(|subtree| subtree.kind == Kind::Applied)
    }

    /// How often the indices mention the variable at `position`. One that they never do is hidden.
    pub(crate) fn uses_in_indices(&self, position: usize) -> usize {
        let uses = self.indices.iter().flat_map(|index| index.tree.variables());
        uses.filter(|&used| used == position).count()
    }

    fn has(&self, origin: Origin) -> bool {
        self.indices.iter().any(|index| index.origin == origin)
    }

    /// Whether it gets a typed constructor. Unless `constructors` or `default` asks for one, it
    /// must have something to fill in, and no annotation.
    pub(crate) fn is_typed(&self, generics: &Generics) -> bool {
        let is_asked_for =
            || self.fields.iter().any(|field| self.asks_to_fill(field, generics).is_some());
        let has_work = self.has(Origin::Is) || !self.variables.is_empty() || is_asked_for();
        let has_default = self.fields.iter().any(|field| field.is_default);
        self.is_always_typed || has_default || has_work && !self.has(Origin::Annotation)
    }

    /// The equation of `field`, if only an attribute makes the constructor fill it in.
    pub(crate) fn asks_to_fill<'f>(
        &self,
        field: &'f Field,
        generics: &Generics,
    ) -> Option<(&'f Ident, &'f Type)> {
        // A variant that has a constructor anyway keeps its signature when it is renamed.
        let is_named =
            self.constructor.is_some() && !self.has(Origin::Is) && self.variables.is_empty();
        let is_asked = self.is_always_typed || is_named;
        is_asked.then(|| field.optional_witness(generics))?
    }

    /// The indices that rule out some function.
    pub(crate) fn restrictions(&self, generics: &Generics) -> impl Iterator<Item = &Index> {
        self.indices.iter().filter(|index| match index.tree.kind {
            // Any variable that it shares makes the other index a restriction.
            _ if !generics.takes_arrow(&index.param) => index.tree.has_mapped_param(generics),
            Kind::Variable(position) => self.uses_in_indices(position) > 1,
            _ => true,
        })
    }

    /// The positions of the parameters on either side of those indices.
    pub(crate) fn restricted_params(&self, generics: &Generics) -> impl Iterator<Item = usize> {
        let sides = self.restrictions(generics).map(|index| {
            let own = generics.position(&index.param).map_or(0, |at| 1 << at);
            own | self.dependencies(&index.tree, generics)
        });
        let bits = sides.fold(0, |all, bits| all | bits);
        (0..generics.engine.len()).filter(move |at| bits >> at & 1 == 1)
    }

    /// A bit for each parameter that `tree` depends on, itself or through a variable in its index.
    pub(crate) fn dependencies(&self, tree: &Tree, generics: &Generics) -> u32 {
        let of_leaf = |subtree: &Tree| match subtree.kind {
            Kind::Param(position) => generics.bits_of(position, &subtree.ty),
            Kind::Variable(variable) => {
                let indices =
                    self.indices.iter().filter(|it| it.tree.variables().contains(&variable));
                indices
                    .filter_map(|it| generics.position(&it.param))
                    .fold(0, |bits, at| bits | 1 << at)
            }
            _ => 0,
        };
        tree.subtrees().into_iter().fold(0, |bits, subtree| bits | of_leaf(subtree))
    }
}
