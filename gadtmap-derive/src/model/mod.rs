//! A declaration, as a GADT.

mod around;
mod bounds;
mod field;
mod generics;
mod indexing;
mod scope;
mod tree;
mod variant;

pub(crate) use around::Around;
pub(crate) use field::{Field, Role};
pub(crate) use generics::Generics;
pub(crate) use tree::{Kind, Tree};
pub(crate) use variant::{Index, Origin, Variant};

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Ident, Path, Visibility};

use crate::attr::{self, TypeOptions, VariantOptions};
use crate::errors::{Errors, refuse};
use crate::syntax;
use crate::tokens;

pub(crate) struct Item {
    pub(crate) visibility: Visibility,
    /// That of its least visible field. A typed constructor must not expose a private one.
    pub(crate) field_visibility: Visibility,
    pub(crate) name: Ident,
    pub(crate) crate_path: Option<Path>,
    pub(crate) generics: Generics,
    pub(crate) is_struct: bool,
    /// Where `#[gadt(shared)]` is, if it is there.
    pub(crate) shared: Option<Span>,
    /// Whether the type, a variant or a field allows the use of what is deprecated.
    pub(crate) allows_deprecated: bool,
    pub(crate) is_deprecated: bool,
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
    /// Every impl would be an error: the type has no size, or would overflow.
    Unusable,
}

impl Item {
    pub(crate) fn read(input: &DeriveInput, errors: &mut Errors) -> Self {
        let options: TypeOptions = errors.keep(attr::read(&input.attrs)).unwrap_or_default();
        let generics = Generics::read(input, &options, errors);
        let mut item = Self {
            visibility: input.vis.clone(),
            field_visibility: field_visibility(input).clone(),
            name: input.ident.clone(),
            crate_path: options.crate_path.clone(),
            shared: options.shared.is_present().then(|| options.shared.span()),
            allows_deprecated: allows_deprecated(input),
            is_deprecated: attr::deprecation(&input.attrs).is_some(),
            is_struct: matches!(input.data, Data::Struct(_)),
            variants: Vec::new(),
            generics,
            health: Health::Sound,
        };
        // After a mistake in the options, a `fixed` parameter could be taken for a mapped one.
        if errors.count() == 0 {
            item.variants = read_variants(input, &options.into_variant(), &item.generics, errors);
        }
        item
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The variables of all the variants, each once.
    pub(crate) fn variables(&self) -> Vec<&Ident> {
        let mut variables = Vec::from_iter(self.variants.iter().flat_map(|it| &it.variables));
        variables.sort_by_cached_key(|name| name.unraw());
        variables.dedup_by_key(|name| name.unraw());
        variables
    }

    /// Each open type constructor in the fields, with the variant that it is in.
    pub(crate) fn applied_types(&self) -> impl Iterator<Item = (&Variant, &Tree)> {
        self.variants.iter().flat_map(|it| it.applied_types().map(move |subtree| (it, subtree)))
    }

    /// Each parameter at which the type recurses with a variable, that variable, and a bound that
    /// it may not meet.
    pub(crate) fn doubtful_bounds(&self) -> Vec<(&Ident, &Ident, &TokenStream)> {
        let mut doubts = Vec::new();
        let variants = self.variants.iter().filter(|variant| !variant.variables.is_empty());
        let subtrees = variants.flat_map(|it| it.applied_types().map(move |subtree| (it, subtree)));
        for (variant, subtree) in subtrees.filter(|(_, subtree)| self.is_own(subtree)) {
            for (param, argument) in self.generics.names().zip(&subtree.parts) {
                if let Some(Tree { kind: Kind::Variable(position), .. }) = argument {
                    let bounds = self.generics.doubtful_for_variables(param);
                    doubts.extend(bounds.map(|it| (param, &variant.variables[*position], it)));
                }
            }
        }
        doubts
    }

    /// Whether `tree` is the type itself, at any arguments.
    pub(crate) fn is_own(&self, tree: &Tree) -> bool {
        syntax::is_local(&tree.ty, &self.name)
    }

    /// Whether `tree` is `Rc` or `Arc`, or could be one under another name.
    pub(crate) fn may_be_pointer(&self, tree: &Tree) -> bool {
        syntax::is_named(&tree.ty, syntax::POINTERS) || self.is_unknown(tree)
    }

    /// Whether `tree` is a type constructor that is neither this one nor plainly std's.
    pub(crate) fn is_unknown(&self, tree: &Tree) -> bool {
        let is_std =
            syntax::path(&tree.ty).is_none() || syntax::is_named(&tree.ty, syntax::WRAPPERS);
        tree.kind == Kind::Applied && !is_std && !self.is_own(tree)
    }

    pub(crate) fn indices(&self) -> impl Iterator<Item = &Index> {
        self.variants.iter().flat_map(|variant| &variant.indices)
    }

    /// The first index that rules out some function, and its variant.
    pub(crate) fn restriction(&self) -> Option<(&Variant, &Index)> {
        self.variants
            .iter()
            .find_map(|variant| Some((variant, variant.restrictions(&self.generics).next()?)))
    }

    /// Whether a field has `elements`, `entries` or `via`.
    pub(crate) fn has_foreign(&self) -> bool {
        self.fields().filter_map(Field::tree).any(|tree| tree.any(&Tree::is_foreign))
    }

    /// The fields that are named `TypeEq`.
    pub(crate) fn type_eqs(&self) -> impl Iterator<Item = &Tree> {
        self.fields().filter_map(Field::type_eq)
    }

    /// Those among them that are surely witnesses, since their path says so.
    pub(crate) fn typewit_witnesses(&self) -> impl Iterator<Item = &Tree> {
        let is_in_typewit = |path: &Path| path.segments[0].ident == "typewit";
        self.type_eqs().filter(move |tree| {
            cfg!(feature = "typewit") && syntax::path(&tree.ty).is_some_and(is_in_typewit)
        })
    }

    /// Whether its own declaration may keep a variable from opening it.
    pub(crate) fn may_be_sealed(&self) -> bool {
        self.type_eqs().next().is_some() || !self.generics.admits_variables()
    }

    /// Whether any variant has an index or a variable.
    pub(crate) fn needs_check(&self) -> bool {
        let is_plain =
            |variant: &Variant| variant.indices.is_empty() && variant.variables.is_empty();
        !self.variants.iter().all(is_plain)
    }

    /// Whether it has so many variants that its methods should not be inlined.
    pub(crate) fn is_wide(&self) -> bool {
        self.variants.len() > 12
    }
}

fn allows_deprecated(input: &DeriveInput) -> bool {
    let variants = match &input.data {
        Data::Enum(data) => Vec::from_iter(&data.variants),
        _ => Vec::new(),
    };
    let inner = variants
        .iter()
        .map(|it| &it.attrs)
        .chain(syntax::fields(input).into_iter().map(|it| &it.attrs));
    let is_deprecated =
        |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name == "deprecated");
    let allows = |attr: &Attribute| {
        (attr.path().is_ident("allow") || attr.path().is_ident("expect"))
            && tokens::any(attr, &is_deprecated)
    };
    inner.chain([&input.attrs]).flatten().any(allows)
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
        Data::Struct(data) => Vec::from_iter(Variant::read(
            &input.ident,
            &[],
            &data.fields,
            on_type,
            generics,
            errors,
        )),
        Data::Enum(data) => {
            let params = attr::items(&on_type.index).map(|annotation| &annotation.param);
            if let Some(misplaced) =
                on_type.variables().chain(params).chain(&on_type.constructor).next()
            {
                let why =
                    "`exists`, `index` and `constructor` belong to a variant, not to the enum";
                errors.push(refuse(misplaced, why, "move the attribute to the variant"));
                return Vec::new();
            }
            let variants = data.variants.iter().filter_map(|variant| {
                let options = errors.keep(variant_options(&variant.attrs, on_type))?;
                Variant::read(
                    &variant.ident,
                    &variant.attrs,
                    &variant.fields,
                    &options,
                    generics,
                    errors,
                )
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

fn variant_options(attrs: &[Attribute], on_type: &VariantOptions) -> syn::Result<VariantOptions> {
    let mut options: VariantOptions = attr::read(attrs)?;
    if options.constructors.is_present() {
        let word = Ident::new("constructors", options.constructors.span());
        let why = "`constructors` belongs to the enum, not to a variant";
        return Err(refuse(word, why, "move `#[gadt(constructors)]` to the enum"));
    }
    options.constructors = on_type.constructors;
    Ok(options)
}
