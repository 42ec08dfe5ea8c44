//! Describes one variant of an enum, or a struct: its variables, its indices and its fields.

use syn::{Attribute, Fields, Ident, Type};

use super::scope::VariantScope;
use super::{Field, Generics, Kind, Tree};
use crate::attr::{self, VariantOptions};
use crate::errors::Errors;

/// One variant of an enum, or a whole struct.
pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// The name of the typed constructor, if `#[gadt(constructor = name)]` gives one.
    pub(crate) constructor: Option<Ident>,
    /// Whether the type has `#[gadt(constructors)]`, which gives every variant a typed constructor.
    pub(crate) is_always_typed: bool,
    /// The variant's `#[deprecated]` attribute, which its typed constructor repeats.
    pub(crate) deprecation: Option<Attribute>,
    /// The names in `#[gadt(exists(..))]`, in order.
    pub(crate) variables: Vec<Ident>,
    /// The indices from `#[gadt(index(..))]`, and then those from the witnesses.
    pub(crate) indices: Vec<Index>,
    pub(crate) fields: Vec<Field>,
}

/// The type that a variant chooses for one parameter. For a witness `Is<T, (A, B)>`, `param` is `T`
/// and `tree` is the tree of `(A, B)`.
pub(crate) struct Index {
    pub(crate) param: Ident,
    pub(crate) tree: Tree,
    pub(crate) origin: Origin,
}

/// How an index is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// As a field of the type `Is<T, K>`.
    Is,
    /// As the attribute `#[gadt(index(T = K))]`.
    Annotation,
}

impl Index {
    /// Reads the index `ty` of `param`. It is an error if `param` is not a type parameter, or if
    /// `ty` is not mappable.
    pub(super) fn new(
        param: &Ident,
        ty: &Type,
        origin: Origin,
        scope: VariantScope<'_>,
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
    /// Reads a variant. If an index or a field cannot be read, this adds to `errors` and returns
    /// `None`.
    pub(super) fn read(
        name: &Ident,
        attrs: &[Attribute],
        fields: &Fields,
        options: &VariantOptions,
        generics: &Generics,
        errors: &mut Errors,
    ) -> Option<Self> {
        let variables = Vec::from_iter(options.variables().cloned());
        let scope = VariantScope { generics, variables: &variables };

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

    /// Each subtree of the kind [`Kind::Applied`] in the fields. A field `Box<Expr<A>>` gives two:
    /// `Box<Expr<A>>` and `Expr<A>`.
    pub(crate) fn applied_types(&self) -> impl Iterator<Item = &Tree> {
        let subtrees = self.fields.iter().filter_map(Field::tree).flat_map(Tree::subtrees);
        subtrees.filter(|subtree| subtree.kind == Kind::Applied)
    }

    /// How many times the indices mention the variable at `position` in `exists(..)`. The count is
    /// zero for a hidden variable.
    pub(crate) fn uses_in_indices(&self, position: usize) -> usize {
        let uses = self.indices.iter().flat_map(|index| index.tree.variables());
        uses.filter(|&used| used == position).count()
    }

    /// Whether some index is written in the form `origin`.
    fn has(&self, origin: Origin) -> bool {
        self.indices.iter().any(|index| index.origin == origin)
    }

    /// Whether the variant gets a typed constructor.
    ///
    /// It always does if the type has `#[gadt(constructors)]` or a field has `#[gadt(default)]`.
    /// Otherwise the constructor must have work to do, which is a witness to fill in or a variable
    /// to convert to, and the variant must have no `#[gadt(index(..))]`.
    pub(crate) fn is_typed(&self, generics: &Generics) -> bool {
        let is_asked_for =
            || self.fields.iter().any(|field| self.asks_to_fill(field, generics).is_some());
        let has_work = self.has(Origin::Is) || !self.variables.is_empty() || is_asked_for();
        let has_default = self.fields.iter().any(|field| field.is_default);
        self.is_always_typed || has_default || has_work && !self.has(Origin::Annotation)
    }

    /// The parameter and the index of the witness `field`, if an attribute asks the typed
    /// constructor to fill that field in. This matters for a [`Field::optional_witness`] such as a
    /// `TypeEq`, which the constructor would otherwise take as an argument.
    ///
    /// `#[gadt(constructors)]` always asks. `#[gadt(constructor = name)]` asks only if the variant
    /// has no variable and no index from an `Is` field.
    pub(crate) fn asks_to_fill<'f>(
        &self,
        field: &'f Field,
        generics: &Generics,
    ) -> Option<(&'f Ident, &'f Type)> {
        // A variant with an `Is` or a variable has a typed constructor anyway. There
        // `constructor = name` only renames it, and must not change its signature.
        let is_named =
            self.constructor.is_some() && !self.has(Origin::Is) && self.variables.is_empty();
        let is_asked = self.is_always_typed || is_named;
        is_asked.then(|| field.optional_witness(generics))?
    }

    /// The indices that rule out some functions, and so make this a restricted constructor.
    ///
    /// The index of a mapped parameter does so, unless it is a bare variable that no other index
    /// uses: `Is<T, i64>` and `Is<T, (A, B)>` restrict, and `Is<T, A>` alone does not. The index of
    /// a `fixed` parameter does so only if it mentions a mapped parameter.
    pub(crate) fn restrictions(&self, generics: &Generics) -> impl Iterator<Item = &Index> {
        self.indices.iter().filter(|index| match index.tree.kind {
            // The index of a `fixed` parameter may also share a variable with the index of a mapped
            // one. That needs no test here, since the arms below then count the other index.
            _ if !generics.takes_arrow(&index.param) => index.tree.has_mapped_param(generics),
            Kind::Variable(position) => self.uses_in_indices(position) > 1,
            _ => true,
        })
    }

    /// The positions of the engine parameters that the [`restrictions`](Self::restrictions)
    /// involve. Those are the parameter that has each such index, and the
    /// [`dependencies`](Self::dependencies) of the index.
    pub(crate) fn restricted_params(&self, generics: &Generics) -> impl Iterator<Item = usize> {
        let sides = self.restrictions(generics).map(|index| {
            let own = generics.position(&index.param).map_or(0, |at| 1 << at);
            own | self.dependencies(&index.tree, generics)
        });
        let bits = sides.fold(0, |all, bits| all | bits);
        (0..generics.engine.len()).filter(move |at| bits >> at & 1 == 1)
    }

    /// The engine parameters whose arrows can affect `tree`, as a bit set of their positions.
    ///
    /// A tree depends on each parameter that it mentions, as [`Generics::bits_of`] defines. It also
    /// depends on a parameter whose index has one of the tree's variables. For example,
    /// `Box<Expr<A>>` depends on `T` in a variant with the witness `Is<T, (A, B)>`.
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
