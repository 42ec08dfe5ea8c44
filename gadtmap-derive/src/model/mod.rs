//! A declaration, as a GADT.

mod field;
mod generics;
mod scope;
pub(crate) mod syntax;
mod tree;
mod variant;

pub(crate) use field::{Field, Role};
pub(crate) use generics::Generics;
pub(crate) use tree::{Kind, Tree};
pub(crate) use variant::{Index, Origin, Variant};

use syn::{Data, DeriveInput, Ident, Path, Visibility, parse_quote};

use crate::attr::{self, TypeOptions, VariantOptions};
use crate::errors::{Errors, refuse};
use crate::valid;

pub(crate) struct Item {
    pub(crate) visibility: Visibility,
    /// That of its least visible field. A typed constructor must not expose a private one.
    pub(crate) field_visibility: Visibility,
    pub(crate) name: Ident,
    pub(crate) crate_path: Path,
    pub(crate) generics: Generics,
    pub(crate) is_struct: bool,
    /// Those that are legal.
    pub(crate) variants: Vec<Variant>,
    pub(crate) health: Health,
}

/// How much can be generated. Impls that stand in for the real ones keep one mistake to one error.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Health {
    Sound,
    /// There is an error, so the impls get no real bodies.
    Broken,
    /// Any function that owned a value of the type would overflow the compiler.
    Growing,
}

impl Item {
    pub(crate) fn read(input: &DeriveInput, errors: &mut Errors) -> Self {
        let options: TypeOptions = errors.keep(attr::read(&input.attrs)).unwrap_or_default();
        let generics = Generics::read(input, &options, errors);
        let mut item = Self {
            visibility: input.vis.clone(),
            field_visibility: field_visibility(input).clone(),
            name: input.ident.clone(),
            crate_path: options.crate_path.clone().unwrap_or_else(|| parse_quote!(::gadtmap)),
            is_struct: matches!(input.data, Data::Struct(_)),
            variants: Vec::new(),
            generics,
            health: Health::Sound,
        };
        // After a mistake in the options, a `fixed` parameter could be taken for a mapped one.
        if errors.count() == 0 {
            item.variants = read_variants(input, &options.into_variant(), &item.generics, errors);
        }
        let is_growing = valid::check(input, &item, errors);
        item.health = match errors.count() {
            _ if is_growing => Health::Growing,
            0 => Health::Sound,
            _ => Health::Broken,
        };
        item
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// Each distinct open type constructor in the fields.
    pub(crate) fn applied_types(&self) -> Vec<&Tree> {
        let mut distinct: Vec<&Tree> = Vec::new();
        for node in self.fields().filter_map(Field::tree).flat_map(Tree::nodes) {
            if node.kind == Kind::Applied && distinct.iter().all(|seen| seen.ty != node.ty) {
                distinct.push(node);
            }
        }
        distinct
    }

    pub(crate) fn indices(&self) -> impl Iterator<Item = &Index> {
        self.variants.iter().flat_map(|variant| &variant.indices)
    }

    pub(crate) fn has_type_eq(&self) -> bool {
        self.indices().any(|index| index.origin == Origin::TypeEq)
    }

    /// Whether any variant has an index or a variable.
    pub(crate) fn needs_check(&self) -> bool {
        let is_plain =
            |variant: &Variant| variant.indices.is_empty() && variant.variables.is_empty();
        !self.variants.iter().all(is_plain)
    }
}

fn field_visibility(input: &DeriveInput) -> &Visibility {
    let Data::Struct(data) = &input.data else {
        return &input.vis;
    };
    let reach = |visibility: &&Visibility| match visibility {
        Visibility::Inherited => 0,
        Visibility::Restricted(restricted) if !restricted.path.is_ident("crate") => 1,
        Visibility::Restricted(_) => 2,
        Visibility::Public(_) => 3,
    };
    data.fields.iter().map(|field| &field.vis).min_by_key(reach).unwrap_or(&input.vis)
}

fn read_variants(
    input: &DeriveInput,
    on_type: &VariantOptions,
    generics: &Generics,
    errors: &mut Errors,
) -> Vec<Variant> {
    match &input.data {
        Data::Struct(data) => {
            Vec::from_iter(Variant::read(&input.ident, &data.fields, on_type, generics, errors))
        }
        Data::Enum(data) => {
            let params = attr::items(&on_type.index).map(|annotation| &annotation.param);
            if let Some(misplaced) =
                attr::items(&on_type.exists).chain(params).chain(&on_type.constructor).next()
            {
                let why =
                    "`exists`, `index` and `constructor` belong to a variant, not to the enum";
                errors.push(refuse(misplaced, why, "move the attribute to the variant"));
                return Vec::new();
            }
            let variants = data.variants.iter().filter_map(|variant| {
                let options = errors.keep(attr::read(&variant.attrs))?;
                Variant::read(&variant.ident, &variant.fields, &options, generics, errors)
            });
            variants.collect()
        }
        Data::Union(data) => {
            let why = "a union cannot be mapped: nothing says which of its fields is set";
            errors.push(refuse(data.union_token, why, "use an enum"));
            Vec::new()
        }
    }
}
