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
        let is_needed = tokens::names(ty).iter().any(|name| self.item.generics.declares_type(name))
            || !syntax::is_named(ty, syntax::PLAIN) && !tokens::has_lifetime(ty);
        let place =
            if self.is_concrete(ty) { CloneBound::OnClonesRest } else { CloneBound::OnImpl };
        is_needed.then_some(place)
    }

    /// The types whose bound stands at `place`.
    pub(super) fn cloned(&self, place: CloneBound) -> Vec<TokenStream> {
        let mut types = Vec::new();
        for field in self.item.fields().filter_map(Field::tree) {
            if field.kind == Kind::Closed && self.clone_bound(&field.ty) == Some(place) {
                types.push(field.ty.to_token_stream());
            } else if place == CloneBound::OnImpl {
                types.extend(self.fixed_passed_on(field));
            }
        }
        types.sort_by_cached_key(ToString::to_string);
        types.dedup_by_key(|ty| ty.to_string());
        types
    }

    /// The fixed parameters that `field` passes to another type.
    fn fixed_passed_on(&self, field: &Tree) -> impl Iterator<Item = TokenStream> {
        let others = field.nodes().into_iter().filter(|node| !self.item.is_own(node));
        let parts = others.flat_map(|node| node.parts.iter().flatten());
        let names =
            parts.filter(|part| part.kind == Kind::Closed).flat_map(|it| tokens::names(&it.ty));
        names.filter(|name| self.item.generics.declares_type(name)).map(ToTokens::into_token_stream)
    }
}
