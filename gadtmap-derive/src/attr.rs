//! Reads the `#[gadt(..)]` attributes into structs of options.
//!
//! There is one struct for each place where the attribute can stand: [`TypeOptions`],
//! [`VariantOptions`] and [`FieldOptions`]. [`read`] fills any of them, with the help of darling.
//! The other types in this file parse the value of a single option.
//!
//! An option that takes a list may be repeated. So `#[gadt(fixed(K, V), fixed(S))]` gives two
//! [`List`]s in [`TypeOptions::fixed`], and [`items`] iterates over `K`, `V` and `S`.
//!
//! Only the syntax is checked here. Whether `K` is really a parameter is a question for `model`.

use darling::util::Flag;
use darling::{FromAttributes, FromMeta};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Meta, Path, Token, Type, TypeParamBound, WherePredicate};

use crate::errors::refuse;
use crate::tokens::show;

/// The options on a struct or an enum. They include the options of a variant, since a struct is its
/// own only variant.
#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct TypeOptions {
    /// `crate = path`: where `gadtmap` is, if it has another name.
    #[darling(rename = "crate")]
    pub(crate) crate_path: Option<Path>,
    /// `fixed(T, ..)`: the parameters that are not mapped.
    #[darling(multiple)]
    pub(crate) fixed: Vec<List<Ident>>,
    /// `fixed_index(T, ..)`: the parameters that are not mapped, but that a variable can stand for.
    #[darling(multiple)]
    pub(crate) fixed_index: Vec<List<Ident>>,
    /// `bound(T: Clone, ..)`: more bounds for the generated impls.
    #[darling(multiple)]
    pub(crate) bound: Vec<List<WherePredicate>>,
    /// `associated(P::Name, ..)`: the associated types that take arrows of their own.
    #[darling(multiple)]
    pub(crate) associated: Vec<List<Type>>,
    /// `shared`: a node behind an `Rc` or an `Arc` is mapped once, and stays shared.
    pub(crate) shared: Flag,
    constructors: Flag,
    #[darling(multiple)]
    exists: Vec<List<VariableName>>,
    #[darling(multiple)]
    index: Vec<List<Annotation>>,
    #[darling(default, with = constructor_name)]
    constructor: Option<Ident>,
}

impl TypeOptions {
    /// Keeps only the options that concern a variant. For a struct, they are those of its only
    /// variant. An enum may have only `constructors` among them.
    pub(crate) fn into_variant(self) -> VariantOptions {
        let Self { exists, index, constructor, constructors, .. } = self;
        VariantOptions { exists, index, constructor, constructors }
    }
}

/// The options on a variant of an enum.
#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct VariantOptions {
    /// `exists(A, ..)`: the variant's variables.
    #[darling(multiple)]
    exists: Vec<List<VariableName>>,
    /// `index(T = K, ..)`: the indices that have no `Is` field.
    #[darling(multiple)]
    pub(crate) index: Vec<List<Annotation>>,
    /// `constructor = name`: the name of the typed constructor.
    #[darling(default, with = constructor_name)]
    pub(crate) constructor: Option<Ident>,
    /// `constructors`: every variant gets a typed constructor. The user writes this on the type,
    /// and `model` copies it to each variant.
    pub(crate) constructors: Flag,
}

impl VariantOptions {
    /// The names in `exists(..)`, in order.
    pub(crate) fn variables(&self) -> impl Iterator<Item = &Ident> {
        items(&self.exists).map(|variable| &variable.0)
    }
}

/// Parses `constructor = name`. The bare word `constructor` gets an error of its own, since the
/// user most likely meant `constructors`.
fn constructor_name(meta: &Meta) -> darling::Result<Option<Ident>> {
    if let Meta::Path(word) = meta {
        let fix = "write `constructor = name`, or put `#[gadt(constructors)]` on the type";
        return Err(refuse(word, "`constructor` takes a name", fix).into());
    }
    Ident::from_meta(meta).map(Some)
}

/// The options on a field.
#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct FieldOptions {
    /// `elements`: map a container by iterating over its elements.
    pub(crate) elements: Option<OptIn>,
    /// `entries`: map a container by iterating over its keys and values.
    pub(crate) entries: Option<OptIn>,
    /// `via(Type)`: map the field by converting it to `Type` and back.
    pub(crate) via: Option<ViaType>,
    /// `default`: the typed constructor fills the field from `Default`. The word itself is kept, so
    /// that an error can point at it.
    #[darling(default, with = default_word)]
    pub(crate) default: Option<Path>,
}

impl FieldOptions {
    /// Whether the field has `elements`, `entries` or `via`, which say how to map a foreign type.
    pub(crate) fn is_foreign(&self) -> bool {
        self.elements.is_some() || self.entries.is_some() || self.via.is_some()
    }
}

/// Parses the bare word `default`. A value gets an error of its own: serde's option of this name
/// can take a function, so people try one here too.
fn default_word(meta: &Meta) -> darling::Result<Option<Path>> {
    let Meta::Path(word) = meta else {
        let fix = "write `#[gadt(default)]`, and implement `Default` for the field's type";
        return Err(refuse(meta, "`default` takes no value", fix).into());
    };
    Ok(Some(word.clone()))
}

/// Reads all the `#[gadt(..)]` attributes among `attrs` into one struct of options.
pub(crate) fn read<Options: FromAttributes + Default>(attrs: &[Attribute]) -> syn::Result<Options> {
    if attrs.iter().any(is_ours) {
        Ok(Options::from_attributes(attrs)?)
    } else {
        Ok(Options::default())
    }
}

/// Whether `attr` is a `#[gadt(..)]` attribute.
pub(crate) fn is_ours(attr: &Attribute) -> bool {
    attr.path().is_ident("gadt")
}

/// The `#[deprecated]` attribute among `attrs`, if there is one.
pub(crate) fn deprecation(attrs: &[Attribute]) -> Option<&Attribute> {
    attrs.iter().find(|attr| attr.path().is_ident("deprecated"))
}

/// The values of an option that is written as `name(a, b, ..)`. They may be any syntax that syn can
/// parse, such as types or predicates, whereas darling alone reads only expressions.
pub(crate) struct List<T>(Vec<T>);

/// The values of all the repetitions of one option, in order.
pub(crate) fn items<T>(lists: &[List<T>]) -> impl Iterator<Item = &T> {
    lists.iter().flat_map(|list| &list.0)
}

impl<T: Parse> FromMeta for List<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let parser = Punctuated::<T, Token![,]>::parse_terminated;
        let list = meta.require_list().map_err(|_| {
            let name = show(meta.path());
            refuse(meta, format!("`{name}` takes a list"), format!("write `{name}(..)`"))
        })?;
        let items = list.parse_args_with(parser)?;
        Ok(Self(items.into_iter().collect()))
    }
}

/// A name in `exists(..)`. Its parser recognises a bound, as in `exists(A: Ord)`, only to explain
/// what to write instead.
struct VariableName(Ident);

impl Parse for VariableName {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name: Ident = input.parse()?;
        let Some(colon) = input.parse::<Option<Token![:]>>()? else { return Ok(Self(name)) };
        let bounds = Punctuated::<TypeParamBound, Token![+]>::parse_separated_nonempty(input)?;
        let why = "a variable takes no bound: it has only the traits of `Data`, `Eq` and `Hash`";
        let fix = format!(
            "remove the bound, and let the constructor store the trait's methods:\n\
             - declare a struct `Methods<T: Data>` that holds each method as a `Func`\n\
             - fill those with `Func::stateless`, in `impl<T: Data + {}> Default for Methods<T>`\n\
             - add the field `#[gadt(default)] Methods<{name}>` to this constructor",
            show(&bounds),
        );
        Err(refuse(quote!(#name #colon #bounds), why, fix))
    }
}

/// One `T = K` in `index(..)`, which says that the parameter `T` has the index `K`.
pub(crate) struct Annotation {
    pub(crate) param: Ident,
    pub(crate) index: Type,
}

impl Parse for Annotation {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let param = input.parse()?;
        input.parse::<Token![=]>()?;
        let index = input.parse()?;
        Ok(Self { param, index })
    }
}

/// An `elements` or `entries` option, which opts a container in to being mapped by iteration.
pub(crate) struct OptIn {
    /// The word `elements` or `entries` itself, so that an error can point at it.
    pub(crate) word: Path,
    /// The containers that the option names, as in `elements(SmallVec)`. If there are none, the
    /// derive chooses the containers.
    pub(crate) containers: Vec<Ident>,
}

impl FromMeta for OptIn {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let containers = match meta {
            Meta::Path(_) => Vec::new(),
            _ => List::from_meta(meta)?.0,
        };
        let word = meta.path().clone();
        Ok(Self { word, containers })
    }
}

/// The type in `via(Type)`.
pub(crate) struct ViaType(pub(crate) Type);

impl FromMeta for ViaType {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let [ty] = <[Type; 1]>::try_from(List::from_meta(meta)?.0).map_err(|_| {
            refuse(meta, "`via` takes one type", "for a tuple, write `via((T, T))`")
        })?;
        Ok(Self(ty))
    }
}
