//! The `#[gadt(..)]` attributes.

use darling::util::Flag;
use darling::{FromAttributes, FromMeta};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Meta, Path, Token, Type, TypeParamBound, WherePredicate};

use crate::errors::refuse;
use crate::tokens::show;

#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct TypeOptions {
    #[darling(rename = "crate")]
    pub(crate) crate_path: Option<Path>,
    #[darling(multiple)]
    pub(crate) fixed: Vec<List<Ident>>,
    #[darling(multiple)]
    pub(crate) fixed_index: Vec<List<Ident>>,
    #[darling(multiple)]
    pub(crate) bound: Vec<List<WherePredicate>>,
    #[darling(multiple)]
    pub(crate) associated: Vec<List<Type>>,
    pub(crate) shared: Flag,
    constructors: Flag,
    #[darling(multiple)]
    exists: Vec<List<Variable>>,
    #[darling(multiple)]
    index: Vec<List<Annotation>>,
    #[darling(default, with = constructor_name)]
    constructor: Option<Ident>,
}

impl TypeOptions {
    /// A struct is its own only variant.
    pub(crate) fn into_variant(self) -> VariantOptions {
        let Self { exists, index, constructor, constructors, .. } = self;
        VariantOptions { exists, index, constructor, constructors }
    }
}

#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct VariantOptions {
    #[darling(multiple)]
    exists: Vec<List<Variable>>,
    #[darling(multiple)]
    pub(crate) index: Vec<List<Annotation>>,
    #[darling(default, with = constructor_name)]
    pub(crate) constructor: Option<Ident>,
    /// It is written on the type, and holds for each variant.
    pub(crate) constructors: Flag,
}

impl VariantOptions {
    /// The names in `exists`.
    pub(crate) fn variables(&self) -> impl Iterator<Item = &Ident> {
        items(&self.exists).map(|variable| &variable.0)
    }
}

/// The bare word is most likely a slip for the plural.
fn constructor_name(meta: &Meta) -> darling::Result<Option<Ident>> {
    if let Meta::Path(word) = meta {
        let mend = "write `constructor = name`, or put `#[gadt(constructors)]` on the type";
        return Err(refuse(word, "`constructor` takes a name", mend).into());
    }
    Ident::from_meta(meta).map(Some)
}

#[derive(Default, FromAttributes)]
#[darling(attributes(gadt))]
pub(crate) struct FieldOptions {
    pub(crate) elements: Option<OptIn>,
    pub(crate) entries: Option<OptIn>,
    pub(crate) via: Option<Via>,
    #[darling(default, with = default_word)]
    pub(crate) default: Option<Path>,
}

impl FieldOptions {
    /// Whether they say how to map a foreign type.
    pub(crate) fn is_foreign(&self) -> bool {
        self.elements.is_some() || self.entries.is_some() || self.via.is_some()
    }
}

/// serde's attribute of that name can take a function, so people try one here too.
fn default_word(meta: &Meta) -> darling::Result<Option<Path>> {
    let Meta::Path(word) = meta else {
        let mend = "write `#[gadt(default)]`, and implement `Default` for the field's type";
        return Err(refuse(meta, "`default` takes no value", mend).into());
    };
    Ok(Some(word.clone()))
}

pub(crate) fn read<Options: FromAttributes + Default>(attrs: &[Attribute]) -> syn::Result<Options> {
    if attrs.iter().any(is_ours) {
        Ok(Options::from_attributes(attrs)?)
    } else {
        Ok(Options::default())
    }
}

pub(crate) fn is_ours(attr: &Attribute) -> bool {
    attr.path().is_ident("gadt")
}

pub(crate) fn deprecation(attrs: &[Attribute]) -> Option<&Attribute> {
    attrs.iter().find(|attr| attr.path().is_ident("deprecated"))
}

/// `name(a, b, ..)`, of any syntax. darling alone reads only expressions.
pub(crate) struct List<T>(Vec<T>);

/// The items of all the lists with one name.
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

/// A name in `exists(..)`.
struct Variable(Ident);

impl Parse for Variable {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name: Ident = input.parse()?;
        let Some(colon) = input.parse::<Option<Token![:]>>()? else { return Ok(Self(name)) };
        let bounds = Punctuated::<TypeParamBound, Token![+]>::parse_separated_nonempty(input)?;
        let why = "a variable takes no bound: it has only the traits of `Data`, `Eq` and `Hash`";
        let mend = format!(
            "remove the bound, and let the constructor store the trait's methods:\n\
             - declare a struct `Methods<T: Data>` that holds each method as a `Func`\n\
             - fill those with `Func::stateless`, in `impl<T: Data + {}> Default for Methods<T>`\n\
             - add the field `#[gadt(default)] Methods<{name}>` to this constructor",
            show(&bounds),
        );
        Err(refuse(quote!(#name #colon #bounds), why, mend))
    }
}

/// `T = K`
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

/// `elements`, or `elements(Name, ..)` to say which containers it is for. `entries` is the same.
pub(crate) struct OptIn {
    pub(crate) word: Path,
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

/// `via(Type)`
pub(crate) struct Via(pub(crate) Type);

impl FromMeta for Via {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let [ty] = <[Type; 1]>::try_from(List::from_meta(meta)?.0).map_err(|_| {
            refuse(meta, "`via` takes one type", "for a tuple, write `via((T, T))`")
        })?;
        Ok(Self(ty))
    }
}
