//! The bounds of a type's parameters, one for each predicate, wherever they were written.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Ident, TypeParamBound, WherePredicate};

use crate::attr::{self, TypeOptions};
use crate::syntax;
use crate::tokens::is_same;

/// The traits that every variable has.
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

/// They have these too. But only a type with variables is sure to mean std's traits by them.
const NEEDED_OF_VARIABLES: &[&str] = &["Eq", "Hash"];

/// Std's traits that they lack. A user's trait of the same name is another matter.
pub(super) const NOT_OF_VARIABLES: &[&str] = &["Copy", "Default", "Display", "Ord", "PartialOrd"];

pub(super) struct Bound {
    /// `subject: bound`
    pub(super) predicate: TokenStream,
    /// What follows the colon.
    pub(super) required: TokenStream,
    /// The subject, if it is only a name.
    pub(super) param: Option<Ident>,
    pub(super) kind: BoundKind,
    /// Whether it is not from `bound(..)`.
    pub(super) is_declared: bool,
}

#[derive(PartialEq)]
pub(super) enum BoundKind {
    /// A trait with no arguments, by its last name.
    Named(String),
    OtherTrait,
    MaybeUnsized,
    Lifetime,
}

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

fn split(predicate: &WherePredicate) -> Vec<Bound> {
    let WherePredicate::Type(predicate) = predicate else {
        return vec![Bound::between_lifetimes(predicate.to_token_stream())];
    };
    let (binder, ty) = (&predicate.lifetimes, &predicate.bounded_ty);
    predicate
        .bounds
        .iter()
        .map(|it| Bound::new(quote!(#binder #ty), syntax::ident(ty), it))
        .collect()
}

impl Bound {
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

    fn between_lifetimes(predicate: TokenStream) -> Self {
        let (required, kind) = (TokenStream::new(), BoundKind::Lifetime);
        Self { predicate, required, param: None, kind, is_declared: true }
    }

    pub(super) fn is_on(&self, param: &Ident) -> bool {
        self.param.as_ref().is_some_and(|own| is_same(own, param))
    }

    pub(super) fn is_named(&self, names: &[&str]) -> bool {
        matches!(&self.kind, BoundKind::Named(name) if names.contains(&name.as_str()))
    }

    /// Whether its subject is a name, and a variable in that place would meet it.
    pub(super) fn holds_for_variables(&self, has_variables: bool) -> bool {
        self.param.is_some()
            && (matches!(self.kind, BoundKind::Lifetime | BoundKind::MaybeUnsized)
                || self.is_named(OF_VARIABLES)
                || self.is_named(NEEDED_OF_VARIABLES) && has_variables)
    }
}
