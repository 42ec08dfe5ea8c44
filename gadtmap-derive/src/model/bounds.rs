//! Collects the bounds of a declaration into one flat list.
//!
//! A bound can be written on a parameter, in the where-clause or in `#[gadt(bound(..))]`. Each
//! becomes one [`Bound`], so `T: Clone + Ord` gives two. This file also knows which bounds a
//! variable such as `A` meets, as far as the name of a trait can tell.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Ident, TypeParamBound, WherePredicate};

use crate::attr::{self, TypeOptions};
use crate::syntax;
use crate::tokens::is_same;

/// The names of the traits that every variable implements.
const OF_VARIABLES: &[&str] = &[
    "Data",
    "Clone",
    "Debug",
    "PartialEq",
    "Send",
    "Sync",
    "Sized",
    "Unpin",
    "Any",
    "UnwindSafe",
    "RefUnwindSafe",
];

/// The names of two more of std's traits that every variable implements.
///
/// A user's own trait may have one of these names. They are trusted to mean std's traits only in a
/// type that declares variables, since its variables must meet its bounds.
const NEEDED_OF_VARIABLES: &[&str] = &["Eq", "Hash"];

/// The names of some of std's traits that no variable implements. A variable may still implement a
/// user's own trait of the same name.
pub(super) const NOT_OF_VARIABLES: &[&str] = &["Copy", "Default", "Display", "Ord", "PartialOrd"];

/// A single bound, such as `T: Clone`.
pub(super) struct Bound {
    /// The whole bound, as it would stand in a where-clause: `T: Clone`.
    pub(super) predicate: TokenStream,
    /// The part after the colon: `Clone`. It is empty for a bound between lifetimes, as in
    /// `'a: 'b`.
    pub(super) required: TokenStream,
    /// The type before the colon, if it is a single name. `Vec<T>: Clone` has `None`.
    pub(super) param: Option<Ident>,
    pub(super) kind: BoundKind,
    /// False if the bound comes from `#[gadt(bound(..))]`, and true for every other bound.
    pub(super) is_declared: bool,
}

/// What a bound requires.
#[derive(PartialEq)]
pub(super) enum BoundKind {
    /// A trait with no arguments, by the last name of its path: `Debug` for `fmt::Debug`.
    Named(String),
    /// A trait with arguments, such as `Into<u8>`.
    OtherTrait,
    /// `?Sized`.
    MaybeUnsized,
    /// A lifetime, as in `T: 'static` or `'a: 'b`.
    Lifetime,
}

/// Collects the bounds on the parameters, in the where-clause and in `#[gadt(bound(..))]`. For a
/// type with `#[gadt(shared)]`, it adds `'static` to each type parameter.
pub(super) fn read(input: &DeriveInput, options: &TypeOptions) -> Vec<Bound> {
    let mut bounds = Vec::new();
    for param in &input.generics.params {
        match param {
            GenericParam::Lifetime(param) if !param.bounds.is_empty() => {
                let (lifetime, outlived) = (&param.lifetime, &param.bounds);
                bounds.push(Bound::between_lifetimes(quote!(#lifetime: #outlived)));
            }
            GenericParam::Type(param) => {
                bounds.extend(
                    param.bounds.iter().map(|it| Bound::new(&param.ident, Some(&param.ident), it)),
                );
                if options.shared.is_present() {
                    bounds.push(Bound::new(
                        &param.ident,
                        Some(&param.ident),
                        &syn::parse_quote!('static),
                    ));
                }
            }
            _ => {}
        }
    }
    let declared = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    bounds.extend(declared.flat_map(split));
    let added = attr::items(&options.bound).flat_map(split);
    bounds.extend(added.map(|bound| Bound { is_declared: false, ..bound }));
    bounds
}

/// Splits a predicate such as `T: Clone + Ord` into its single bounds.
fn split(predicate: &WherePredicate) -> Vec<Bound> {
    let WherePredicate::Type(predicate) = predicate else {
        return vec![Bound::between_lifetimes(predicate.to_token_stream())];
    };
    let (for_lifetimes, ty) = (&predicate.lifetimes, &predicate.bounded_ty);
    predicate
        .bounds
        .iter()
        .map(|it| Bound::new(quote!(#for_lifetimes #ty), syntax::ident(ty), it))
        .collect()
}

impl Bound {
    /// Makes the bound `subject: bound`. `param` is the subject again, if that is a single name.
    fn new(subject: impl ToTokens, param: Option<&Ident>, bound: &TypeParamBound) -> Self {
        let kind = match bound {
            TypeParamBound::Trait(bound) if bound.maybe.is_some() => BoundKind::MaybeUnsized,
            TypeParamBound::Trait(bound) => {
                let last = bound.path.segments.last().filter(|last| last.arguments.is_none());
                last.map_or(BoundKind::OtherTrait, |last| BoundKind::Named(last.ident.to_string()))
            }
            _ => BoundKind::Lifetime,
        };
        Self {
            predicate: quote!(#subject: #bound),
            required: quote!(#bound),
            param: param.cloned(),
            kind,
            is_declared: true,
        }
    }

    /// Makes a bound such as `'a: 'b`.
    fn between_lifetimes(predicate: TokenStream) -> Self {
        let (required, kind) = (TokenStream::new(), BoundKind::Lifetime);
        Self { predicate, required, param: None, kind, is_declared: true }
    }

    /// Whether the type before the colon is exactly `param`.
    pub(super) fn is_on(&self, param: &Ident) -> bool {
        self.param.as_ref().is_some_and(|own| is_same(own, param))
    }

    /// Whether the bound requires a trait that has one of these names and no arguments.
    pub(super) fn is_named(&self, names: &[&str]) -> bool {
        matches!(&self.kind, BoundKind::Named(name) if names.contains(&name.as_str()))
    }

    /// Whether the bound is on a single name, and would hold with a variable in place of that name.
    /// That is true of `T: Clone`, and false of `T: Ord` and of `Vec<T>: Clone`.
    ///
    /// `has_variables` says whether the type declares variables. See [`NEEDED_OF_VARIABLES`].
    pub(super) fn holds_for_variables(&self, has_variables: bool) -> bool {
        self.param.is_some()
            && (matches!(self.kind, BoundKind::Lifetime | BoundKind::MaybeUnsized)
                || self.is_named(OF_VARIABLES)
                || self.is_named(NEEDED_OF_VARIABLES) && has_variables)
    }
}
