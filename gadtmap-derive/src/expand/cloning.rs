//! Decides which `Clone` bounds a map by reference needs, and which impl gets each of them.
//!
//! A map by reference has to clone whatever it does not map, such as a `Span` field in a `Tree<T>`.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::Context;
use crate::model::{Field, Kind, Tree};
use crate::{syntax, tokens};

/// The impl that has the `Clone` bound for the type of a field.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CloneBound {
    /// The impl of `RebuildRef`, whose body can then call `clone`. This is for a type that mentions
    /// a generic parameter.
    OnImpl,
    /// The impl of `ClonesRest`. This is for a type that mentions no generic parameter. Such bounds
    /// would make rustc check the body of `rebuild_ref` much more slowly.
    OnClonesRest,
}

impl Context<'_> {
    /// Which impl has the `Clone` bound for the closed type `ty`, if any does.
    ///
    /// A type such as `i64` or `String` gets no bound, which would only slow rustc down. Nor does a
    /// type with a lifetime and no type parameter, since bounds that differ only in their lifetimes
    /// are ambiguous.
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

    /// Two lists of types that must be `Clone`: those whose bound is on `ClonesRest`, and those
    /// whose bound is on `RebuildRef`.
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

    /// The `fixed` parameters that `field` passes to another type, such as `K` in `BTreeMap<K, T>`.
    fn fixed_passed_on(&self, field: &Tree) -> impl Iterator<Item = TokenStream> {
        let others = field.subtrees().into_iter().filter(|subtree| !self.item.is_own(subtree));
        let parts = others.flat_map(|subtree| subtree.parts.iter().flatten());
        let names =
            parts.filter(|part| part.kind == Kind::Closed).flat_map(|it| tokens::names(&it.ty));
        names.filter(|name| self.item.generics.declares_type(name)).map(ToTokens::into_token_stream)
    }
}
