//! The types in `associated(..)`, and the fields that are one of them.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Ident, PathSegment, Type};

use super::{Generics, Param, ParamKind};
use crate::errors::refuse;
use crate::syntax;
use crate::tokens::{self, is_same, show};

/// `Owner::Name<..>` or `<Owner as Trait>::Name<..>`.
pub(crate) struct Projection<'t> {
    pub(crate) owner: TokenStream,
    pub(crate) last: &'t PathSegment,
    has_trait: bool,
}

impl Generics {
    /// Reads one type of the list.
    pub(super) fn read_associated(&self, written: &Type) -> syn::Result<Param> {
        let ty = self.type_without_self(syntax::bare(written))?;
        let mentioned = self.mentioned_in(&ty).first().map(|&at| self.engine[at].name.clone());
        // Any other path with arguments may be an alias of a projection.
        let may_be_alias = !syntax::arguments(&ty).is_empty()
            && ![syntax::WRAPPERS, syntax::MAPS].iter().any(|it| syntax::is_named(&ty, it))
            && !syntax::is_local(&ty, &self.name);
        let Some(name) = mentioned.filter(|_| may_be_alias || self.projection(&ty).is_some())
        else {
            return Err(refuse(
                written,
                format!("`{}` is not an associated type of a mapped parameter", show(written)),
                "remove it; a listed type is a projection, and mentions a parameter that is not `fixed`",
            ));
        };
        if let Some((_, earlier)) = self.associated().find(|(_, it)| self.is_one_type(it, &ty)) {
            let or_name = (show(earlier) != show(&ty))
                .then_some(", or name the trait of both if they are two types");
            let mend = format!("remove this one{}", or_name.unwrap_or_default());
            return Err(refuse(written, format!("`{}` is listed twice", show(written)), mend));
        }
        Ok(Param { name, kind: ParamKind::Associated(Box::new(ty)) })
    }

    fn is_one_type(&self, left: &Type, right: &Type) -> bool {
        let is_shorthand = |(left, right): (Projection<'_>, Projection<'_>)| {
            left.has_trait != right.has_trait
                && (show(left.owner), show(left.last)) == (show(right.owner), show(right.last))
        };
        show(left) == show(right)
            || self.projection(left).zip(self.projection(right)).is_some_and(is_shorthand)
    }

    /// Each listed type, with its position in the engine's list.
    pub(crate) fn associated(&self) -> impl Iterator<Item = (usize, &Type)> {
        let params = self.engine.iter().enumerate();
        params.filter_map(|(position, param)| Some((position, param.associated()?)))
    }

    pub(crate) fn projection<'t>(&self, ty: &'t Type) -> Option<Projection<'t>> {
        let Type::Path(ty) = syntax::bare(ty) else { return None };
        let (first, last) = (ty.path.segments.first()?, ty.path.segments.last()?);
        let is_short = ty.path.segments.len() == 2 && ty.path.leading_colon.is_none();
        match &ty.qself {
            Some(qself) => {
                let owner = qself.ty.to_token_stream();
                Some(Projection { owner, last, has_trait: qself.position > 0 })
            }
            None if is_short && self.declares_type(&first.ident) => {
                Some(Projection { owner: first.to_token_stream(), last, has_trait: false })
            }
            None => None,
        }
    }

    /// The positions of the type parameters that can change and that `ty` mentions, in order.
    pub(crate) fn mentioned_in(&self, ty: &Type) -> Vec<usize> {
        let names = tokens::names(ty);
        let mut positions = Vec::from_iter(names.iter().filter_map(|name| self.position(name)));
        positions.sort_unstable();
        positions.dedup();
        positions
    }

    /// The position of the listed type that `ty` is. If it is spelt otherwise, that is a guess
    /// among types of the same parameters, and the compiler finds the right one.
    pub(crate) fn position_of_associated(&self, ty: &Type) -> Option<usize> {
        let may_be = |listed: &Type| {
            let Some(own) = self.projection(ty) else { return false };
            self.projection(listed).is_none_or(|it| is_same(&it.last.ident, &own.last.ident))
                && self.mentioned_in(listed) == self.mentioned_in(ty)
        };
        let as_listed = self.associated().find(|(_, listed)| show(listed) == show(ty));
        Some(as_listed.or_else(|| self.associated().find(|(_, listed)| may_be(listed)))?.0)
    }

    /// A bit for the parameter at `position`, and one for each listed type that is made of it.
    pub(crate) fn bits_of(&self, position: usize) -> u32 {
        let is_made_of = |ty: &Type| match self.engine[position].kind {
            ParamKind::Associated(_) => self.has_inside(ty, position),
            _ => self.mentioned_in(ty).contains(&position),
        };
        let positions = self.associated().filter(|(_, ty)| is_made_of(ty)).map(|(at, _)| at);
        positions.chain([position]).fold(0, |bits, at| bits | 1 << (at % 32))
    }

    /// Whether the listed type at `position` is in `ty`, as `P::L` is in `<P::L as Lang>::Word`.
    fn has_inside(&self, ty: &Type, position: usize) -> bool {
        let Type::Path(ty) = ty else { return false };
        let arguments = ty.path.segments.iter().flat_map(syntax::arguments_of).flatten();
        let parts = arguments.chain(ty.qself.iter().map(|qself| &*qself.ty));
        parts.flat_map(syntax::subtypes).any(|part| {
            self.position_of_associated(part) == Some(position) || self.has_inside(part, position)
        })
    }

    /// Whether each listed type is a parameter's own, as `P::Name` is.
    pub(super) fn lists_only_own_types(&self) -> bool {
        let is_own = |ty: &Type| {
            let owner = self.projection(ty).and_then(|it| syn::parse2::<Ident>(it.owner).ok());
            owner.is_some_and(|owner| self.position(&owner).is_some())
        };
        self.associated().all(|(_, ty)| is_own(ty))
    }
}
