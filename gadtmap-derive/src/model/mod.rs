//! Describes the user's declaration as a GADT.
//!
//! syn gives the derive only syntax. This module works out what that syntax means for a map: which
//! parameters can change, which variables and indices each variant has, and where the parameters
//! and variables are inside each field. `valid` then checks the description, and `expand` writes
//! the impls from it. Both start from an [`Item`], which [`Item::read`] builds.
//!
//! - An [`Item`] is the whole struct or enum. It has one [`Generics`] and a list of [`Variant`]s.
//! - `generics/` describes the parameters. It uses `bounds.rs` to collect their bounds, and
//!   `indexing.rs` to find the `fixed` parameters that serve as indices.
//! - `variant.rs` describes one variant, with its variables, indices and fields. A struct counts as
//!   one variant.
//! - `field.rs` tells a field that holds data from a witness or a `PhantomData`.
//! - `tree.rs` has [`Tree`], the structure of a field's type or of an index. `scope.rs` reads a
//!   type into a tree, and `around.rs` records what the enclosing types may do with a subtree.
//!
//! For example, this variant of `Expr<T>` has the description below it:
//!
//! ```text
//! #[gadt(exists(A, B))]
//! Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>)
//!
//! variables  A, B
//! index      T = Applied(Variable(0), Variable(1))
//! field 0    Witness
//! field 1    Data: Applied(Applied(Variable(0)))
//! field 2    Data: Applied(Applied(Variable(1)))
//! ```
//!
//! A derive sees only tokens, and cannot resolve a name. So `Box` may be the user's own type, and
//! any other name may be an alias of `Rc`. That is why many questions here begin with `may_`.

mod around;
mod bounds;
mod field;
mod generics;
mod indexing;
mod scope;
mod tree;
mod variant;

pub(crate) use around::Around;
pub(crate) use field::{Field, FieldRole};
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

/// The struct or enum that the derive is applied to.
pub(crate) struct Item {
    pub(crate) visibility: Visibility,
    /// The visibility that the typed constructors get, so that they expose no private field. For a
    /// struct with fields, it is that of the least visible field. Otherwise it is that of the type.
    pub(crate) field_visibility: Visibility,
    pub(crate) name: Ident,
    /// The path to `gadtmap`, if `#[gadt(crate = path)]` gives one.
    pub(crate) crate_path: Option<Path>,
    pub(crate) generics: Generics,
    pub(crate) is_struct: bool,
    /// The span of the word `shared`, if the type has `#[gadt(shared)]`.
    pub(crate) shared: Option<Span>,
    /// Whether the type, a variant or a field has `#[allow(deprecated)]` or
    /// `#[expect(deprecated)]`. The generated code repeats the fields' types, so it must then allow
    /// the lint too.
    pub(crate) allows_deprecated: bool,
    /// Whether the type itself has `#[deprecated]`.
    pub(crate) is_deprecated: bool,
    /// The variants, without any that were dropped because of an error. A struct is one variant.
    pub(crate) variants: Vec<Variant>,
    /// How much code can be generated. It is `Sound` until `valid::check` has set it.
    pub(crate) health: Health,
}

/// How much code can be generated for a declaration, given its errors.
///
/// A declaration with a mistake still gets its impls where possible. Without them, each use of the
/// type would add an error about a missing trait, and one mistake would give many errors.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Health {
    /// There is no error, so the impls are complete.
    Sound,
    /// There is an error, so the methods of the impls get placeholder bodies.
    Broken,
    /// No impl is generated, since each would be one more error. Either the type is unsized, or it
    /// recurses with a growing argument, which would overflow rustc.
    Unusable,
}

impl Item {
    /// Reads a declaration, and adds its mistakes to `errors`. A variant that cannot be read is
    /// left out.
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
        // Reading the variants would then give misleading errors.
        if errors.count() == 0 {
            item.variants = read_variants(input, &options.into_variant(), &item.generics, errors);
        }
        item
    }

    /// The fields of all the variants.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The variables of all the variants, sorted by name and without duplicates.
    pub(crate) fn variables(&self) -> Vec<&Ident> {
        let mut variables = Vec::from_iter(self.variants.iter().flat_map(|it| &it.variables));
        variables.sort_by_cached_key(|name| name.unraw());
        variables.dedup_by_key(|name| name.unraw());
        variables
    }

    /// Each subtree of the kind [`Kind::Applied`] in any field, with the variant that has the
    /// field. A field `Box<Expr<A>>` gives two: `Box<Expr<A>>` and `Expr<A>`.
    pub(crate) fn applied_types(&self) -> impl Iterator<Item = (&Variant, &Tree)> {
        self.variants.iter().flat_map(|it| it.applied_types().map(move |subtree| (it, subtree)))
    }

    /// The bounds that a variable probably fails to meet where the type recurses at that variable.
    /// Each entry is `(parameter, variable, bound)`.
    ///
    /// For example, a field `Box<Expr<A>>` in `Expr<T: Ord>` gives `(T, A, Ord)`. No variable has
    /// std's `Ord`, but only the compiler can tell whether the name means that trait.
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

    /// Whether `tree` is the type that is being derived, with any arguments. Inside `Expr<T>`, that
    /// is true of `Expr<A>`.
    pub(crate) fn is_own(&self, tree: &Tree) -> bool {
        syntax::is_local(&tree.ty, &self.name)
    }

    /// Whether `tree` is an `Rc` or an `Arc`, or an [unknown](Self::is_unknown) type that could be
    /// an alias of either.
    pub(crate) fn may_be_pointer(&self, tree: &Tree) -> bool {
        syntax::is_named(&tree.ty, syntax::POINTERS) || self.is_unknown(tree)
    }

    /// Whether `tree` applies a type constructor of which the derive knows nothing, as `Other<T>`
    /// does. The known constructors are tuples, arrays, the [`syntax::WRAPPERS`] and the type that
    /// is being derived. A closed type does not count as unknown.
    pub(crate) fn is_unknown(&self, tree: &Tree) -> bool {
        let is_std =
            syntax::path(&tree.ty).is_none() || syntax::is_named(&tree.ty, syntax::WRAPPERS);
        tree.kind == Kind::Applied && !is_std && !self.is_own(tree)
    }

    /// The indices of all the variants.
    pub(crate) fn indices(&self) -> impl Iterator<Item = &Index> {
        self.variants.iter().flat_map(|variant| &variant.indices)
    }

    /// The first index that rules out some functions, with its variant. A type that has such an
    /// index is a proper GADT, and cannot derive `Functor`.
    pub(crate) fn restriction(&self) -> Option<(&Variant, &Index)> {
        self.variants
            .iter()
            .find_map(|variant| Some((variant, variant.restrictions(&self.generics).next()?)))
    }

    /// Whether any field is mapped with `#[gadt(elements)]`, `#[gadt(entries)]` or
    /// `#[gadt(via(..))]`.
    pub(crate) fn has_foreign(&self) -> bool {
        self.fields().filter_map(Field::tree).any(|tree| tree.any(&Tree::is_foreign))
    }

    /// The trees of the fields that may be typewit's witness `TypeEq`. See [`Field::type_eq`].
    pub(crate) fn type_eqs(&self) -> impl Iterator<Item = &Tree> {
        self.fields().filter_map(Field::type_eq)
    }

    /// The trees of the fields that are surely typewit's witness, because their path starts with
    /// `typewit`, as in `typewit::TypeEq<T, i64>`. There are none unless the feature `typewit` is
    /// on.
    pub(crate) fn typewit_witnesses(&self) -> impl Iterator<Item = &Tree> {
        let is_in_typewit = |path: &Path| path.segments[0].ident == "typewit";
        self.type_eqs().filter(move |tree| {
            cfg!(feature = "typewit") && syntax::path(&tree.ty).is_some_and(is_in_typewit)
        })
    }

    /// Whether the declaration itself may make this a sealed type, whose parameters no variable can
    /// replace. The cause is either a `TypeEq` field, or generics that fail
    /// [`Generics::admits_variables`], such as `T: Ord`.
    pub(crate) fn may_be_sealed(&self) -> bool {
        self.type_eqs().next().is_some() || !self.generics.admits_variables()
    }

    /// Whether any variant has an index or a variable, so that a map must run the check first. This
    /// does not look into the other types that the fields contain.
    pub(crate) fn needs_check(&self) -> bool {
        let is_plain =
            |variant: &Variant| variant.indices.is_empty() && variant.variables.is_empty();
        !self.variants.iter().all(is_plain)
    }

    /// Whether the type has so many variants that its generated methods should not be inlined.
    pub(crate) fn is_wide(&self) -> bool {
        self.variants.len() > 12
    }
}

/// Whether the type, a variant or a field has `#[allow(deprecated)]` or `#[expect(deprecated)]`.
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

/// The visibility of a struct's least visible field. An enum, or a struct with no fields, gives its
/// own visibility.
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

/// Reads the variants of an enum, or a struct as its own only variant. `on_type` holds the options
/// for a variant that were written on the type itself.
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

/// Reads the options of one variant of an enum. The flag `constructors` is copied from `on_type`,
/// since it is written on the enum and holds for every variant.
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
