//! Decides which types a map by reference needs to be `Clone`, and where a bound says so.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::Context;
use crate::model::{Field, Kind, Tree};
use crate::{syntax, tokens};

/// Where the bound stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CloneBound {
    /// On `RebuildRef`, whose body may then call `clone`.
    OnImpl,
    /// On `ClonesRest`, since the type mentions no generics.
    OnClonesRest,
}

impl Context<'_> {
    /// Where a bound says that the closed type `ty` is `Clone`, if one does.
    ///
    /// Bounds that differ only in their lifetimes would be ambiguous, and plain ones only slow.
    pub(super) fn clone_bound(&self, ty: &syn::Type) -> Option<CloneBound> {
        let generics = &self.item.generics;
        let names = tokens::names(ty);
        if names.iter().any(|name| generics.declares_type(name)) {
            Some(CloneBound::OnImpl)
        } else if syntax::is_named(ty, syntax::PLAIN) || tokens::has_lifetime(ty) {
            None
        } else if names.iter().any(|name| generics.declares(name)) {
            Some(CloneBound::OnImpl)
        } else {
            Some(CloneBound::OnClonesRest)
        }
    }

    /// The types whose bound stands on `ClonesRest`, and those whose bound stands on the impl.
    pub(super) fn cloned(&self) -> [Vec<TokenStream>; 2] {
        let (mut concrete, mut generic) = (Vec::new(), Vec::new());
        for field in self.item.fields().filter_map(Field::tree) {
            if field.kind != Kind::Closed {
                generic.extend(self.fixed_passed_on(field));
                continue;
            }
            match self.clone_bound(&field.ty) {
                Some(CloneBound::OnClonesRest) => concrete.push(field.ty.to_token_stream()),
                Some(CloneBound::OnImpl) => generic.push(field.ty.to_token_stream()),
                None => {}
            }
        }
        [concrete, generic].map(|mut types| {
            types.sort_by_cached_key(ToString::to_string);
            types.dedup_by_key(|ty| ty.to_string());
            types
        })
    }

    /// The fixed parameters that `field` passes to another type.
    fn fixed_passed_on(&self, field: &Tree) -> impl Iterator<Item = TokenStream> {
        let others = field.subtrees().into_iter().filter(|subtree| !self.item.is_own(subtree));
        let parts = others.flat_map(|subtree| subtree.parts.iter().flatten());
        let names =
            parts.filter(|part| part.kind == Kind::Closed).flat_map(|it| tokens::names(&it.ty));
        names.filter(|name| self.item.generics.declares_type(name)).map(ToTokens::into_token_stream)
    }
}
