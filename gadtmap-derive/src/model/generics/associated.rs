//! Reads the types in `#[gadt(associated(..))]`, and recognises them where a field mentions them.
//!
//! Each *listed type*, such as `P::Name`, is an engine parameter with an arrow of its own. The
//! difficulty is that one type can be written in several forms. A field may say
//! `<P as Phase>::Name` where the list says `P::Name`, and the list may use an alias such as
//! `NameOf<P>`. The derive narrows down the choice by syntax, and leaves the rest to the compiler.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Ident, PathSegment, Type};

use super::{Generics, Param, ParamKind};
use crate::errors::refuse;
use crate::syntax;
use crate::tokens::{self, is_same, is_written_alike, show};

/// The parts of a path to an associated type, which is written as `Owner::Name<..>` or as
/// `<Owner as Trait>::Name<..>`.
pub(crate) struct Projection<'t> {
    /// The type that has the associated type: `Owner`.
    pub(crate) owner: TokenStream,
    /// The last segment of the path: `Name<..>`.
    pub(crate) last: &'t PathSegment,
    /// The last segment of the trait's path, or `None` if the trait is not written.
    pub(crate) of_trait: Option<&'t PathSegment>,
}

impl Generics {
    /// Reads one type of `associated(..)` as an engine parameter. The type must mention a mapped
    /// parameter, must be a projection or a possible alias of one, and must not be listed already.
    pub(super) fn read_associated(&self, written: &Type) -> syn::Result<Param> {
        let ty = self.type_without_self(syntax::bare(written))?;
        let mentioned = self.mentioned_in(&ty).first().map(|&at| self.engine[at].name.clone());
        // A path with arguments, such as `NameOf<P>`, may be an alias of a projection. Std's
        // wrappers and maps cannot be, and neither can the type itself.
        let may_be_alias = !syntax::arguments(&ty).is_empty()
            && ![syntax::WRAPPERS, syntax::MAPS].iter().any(|it| syntax::is_named(&ty, it))
            && !syntax::is_local(&ty, &self.name);
        let Some(name) = mentioned.filter(|_| may_be_alias || self.projection(&ty).is_some())
        else {
            return Err(refuse(
                written,
                format!("`{}` is not an associated type of a mapped parameter", show(written)),
                "remove it; list only projections, or aliases of them, that mention a parameter that is not `fixed`",
            ));
        };
        if let Some((_, earlier)) = self.associated().find(|(_, it)| self.is_one_type(it, &ty)) {
            let or_name = (!is_written_alike(earlier, &ty))
                .then_some(", or name the trait of both if they are two types");
            let fix = format!("remove this one{}", or_name.unwrap_or_default());
            return Err(refuse(written, format!("`{}` is listed twice", show(written)), fix));
        }
        Ok(Param { name, kind: ParamKind::Associated(Box::new(ty)) })
    }

    /// Whether two listed types count as duplicates. They do if they are written alike, or if they
    /// differ only in that one names the trait, as `P::Name` and `<P as Phase>::Name` do.
    fn is_one_type(&self, left: &Type, right: &Type) -> bool {
        let is_shorthand = |(left, right): (Projection<'_>, Projection<'_>)| {
            left.of_trait.is_some() != right.of_trait.is_some()
                && is_written_alike(left.owner, right.owner)
                && is_written_alike(left.last, right.last)
        };
        is_written_alike(left, right)
            || self.projection(left).zip(self.projection(right)).is_some_and(is_shorthand)
    }

    /// Each type in `associated(..)`, with its position in [`engine`](Self::engine).
    pub(crate) fn associated(&self) -> impl Iterator<Item = (usize, &Type)> {
        let params = self.engine.iter().enumerate();
        params.filter_map(|(position, param)| Some((position, param.associated()?)))
    }

    /// Splits `ty` into its parts, if it is a path to an associated type. The short form `P::Name`
    /// counts only if `P` is a type parameter, since `P` could otherwise be a module.
    pub(crate) fn projection<'t>(&self, ty: &'t Type) -> Option<Projection<'t>> {
        let Type::Path(ty) = syntax::bare(ty) else { return None };
        let (first, last) = (ty.path.segments.first()?, ty.path.segments.last()?);
        let is_short = ty.path.segments.len() == 2 && ty.path.leading_colon.is_none();
        match &ty.qself {
            Some(qself) => {
                let owner = qself.ty.to_token_stream();
                let of_trait = ty.path.segments.iter().take(qself.position).next_back();
                Some(Projection { owner, last, of_trait })
            }
            None if is_short && self.declares_type(&first.ident) => {
                Some(Projection { owner: first.to_token_stream(), last, of_trait: None })
            }
            None => None,
        }
    }

    /// The positions in [`engine`](Self::engine) of the type parameters that `ty` mentions, sorted
    /// and without duplicates.
    pub(crate) fn mentioned_in(&self, ty: impl ToTokens) -> Vec<usize> {
        let names = tokens::names(ty);
        let mut positions = Vec::from_iter(names.iter().filter_map(|name| self.position(name)));
        positions.sort_unstable();
        positions.dedup();
        positions
    }

    /// The positions of the types in `associated(..)` that `ty` could be.
    ///
    /// If `ty` is written exactly like a listed type, that is the only candidate. Any other
    /// projection could be a listed projection with the same last name whose owner mentions the
    /// same parameters. It could also be any listed alias. Only the compiler can tell which it is.
    pub(crate) fn candidates(&self, ty: &Type) -> Vec<usize> {
        if let Some((position, _)) = self.associated().find(|(_, it)| is_written_alike(it, ty)) {
            return vec![position];
        }
        let Some(own) = self.projection(ty) else { return Vec::new() };
        let may_be = |listed: Projection<'_>| {
            is_same(&listed.last.ident, &own.last.ident)
                && self.mentioned_in(&listed.owner) == self.mentioned_in(&own.owner)
        };
        let listed = self.associated().filter(|(_, it)| self.projection(it).is_none_or(may_be));
        listed.map(|(position, _)| position).collect()
    }

    /// The engine parameters that the leaf `ty` of a tree depends on, as a bit set of their
    /// positions. `position` is the one in the leaf's `Kind::Param`.
    ///
    /// The set has each parameter that the leaf could be, and each listed type that is built from
    /// it. So the leaf `P` also depends on `P::Name`, because a field `Statement<P>` may hold a
    /// `P::Name`.
    pub(crate) fn bits_of(&self, position: usize, ty: &Type) -> u32 {
        let is_listed = self.engine[position].associated().is_some();
        let own = if is_listed { self.candidates(ty) } else { vec![position] };
        let is_made_of = |whole: &Type| match is_listed {
            true => own.iter().any(|&part| self.has_inside(whole, part)),
            false => self.belongs_to(whole).contains(&position),
        };
        let built_from_leaf = self.associated().filter(|(_, ty)| is_made_of(ty)).map(|(at, _)| at);
        built_from_leaf.chain(own.iter().copied()).fold(0, |bits, at| bits | 1 << (at % 32))
    }

    /// Whether the listed type at `position` may occur inside the path `ty`, as `P::L` does in
    /// `<P::L as Lang>::Word`.
    fn has_inside(&self, ty: &Type, position: usize) -> bool {
        let Type::Path(ty) = ty else { return false };
        let arguments = ty.path.segments.iter().flat_map(syntax::arguments_of).flatten();
        let parts = arguments.chain(ty.qself.iter().map(|qself| &*qself.ty));
        parts.flat_map(syntax::subtypes).any(|part| {
            self.candidates(part).contains(&position) || self.has_inside(part, position)
        })
    }

    /// The positions of the type parameters that the listed type `ty` belongs to. `P::Name` belongs
    /// to its owner `P`. A type whose owner is not a parameter, such as `<X as Trait<P>>::Name`,
    /// belongs to every engine parameter that it mentions.
    pub(crate) fn belongs_to(&self, ty: &Type) -> Vec<usize> {
        self.owner_of(ty).map_or_else(|| self.mentioned_in(ty), |owner| vec![owner])
    }

    /// The position of `P` in [`engine`](Self::engine), if `ty` is `P::Name` or
    /// `<P as Trait>::Name`.
    pub(super) fn owner_of(&self, ty: &Type) -> Option<usize> {
        self.position(&syn::parse2::<Ident>(self.projection(ty)?.owner).ok()?)
    }
}
