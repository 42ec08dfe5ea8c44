//! Small questions about the syntax of a pattern.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Pat, PatIdent};

use super::exprs::{is_capitalized, variant_name};
use super::shadow::{Rt, key};
use crate::type_level::position;

/// The patterns directly inside `pat`. A field with an attribute may not exist, and is left out.
pub(super) fn parts(pat: &Pat) -> Vec<&Pat> {
    match pat {
        Pat::Ident(it) => Vec::from_iter(it.subpat.iter().map(|(_, part)| &**part)),
        Pat::Or(it) => Vec::from_iter(&it.cases),
        Pat::Paren(it) => vec![&it.pat],
        Pat::Reference(it) => vec![&it.pat],
        Pat::Slice(it) => Vec::from_iter(&it.elems),
        Pat::Struct(it) => {
            it.fields.iter().filter(|it| it.attrs.is_empty()).map(|it| &*it.pat).collect()
        }
        Pat::Tuple(it) => Vec::from_iter(&it.elems),
        Pat::TupleStruct(it) => Vec::from_iter(&it.elems),
        Pat::Type(it) => vec![&it.pat],
        _ => Vec::new(),
    }
}

/// The [`parts`], to be replaced. So a field such as `value` is first written as `value: value`.
pub(super) fn parts_mut(pat: &mut Pat) -> Vec<&mut Pat> {
    match pat {
        Pat::Ident(it) => Vec::from_iter(it.subpat.iter_mut().map(|(_, part)| &mut **part)),
        Pat::Or(it) => Vec::from_iter(&mut it.cases),
        Pat::Paren(it) => vec![&mut it.pat],
        Pat::Reference(it) => vec![&mut it.pat],
        Pat::Slice(it) => Vec::from_iter(&mut it.elems),
        Pat::Struct(it) => {
            let fields = it.fields.iter_mut().filter(|it| it.attrs.is_empty());
            Vec::from_iter(fields.map(|field| {
                field.colon_token.get_or_insert_default();
                &mut *field.pat
            }))
        }
        Pat::Tuple(it) => Vec::from_iter(&mut it.elems),
        Pat::TupleStruct(it) => Vec::from_iter(&mut it.elems),
        Pat::Type(it) => vec![&mut it.pat],
        _ => Vec::new(),
    }
}

/// The key of each of the [`parts`] of a struct or a variant.
pub(super) fn keys(pat: &Pat) -> Vec<TokenStream> {
    if let Pat::Struct(it) = pat {
        let members = it.fields.iter().filter(|it| it.attrs.is_empty()).map(|it| &it.member);
        return members.map(key).collect();
    }
    let parts = parts(pat);
    let rest = parts.iter().position(|part| matches!(part, Pat::Rest(_)));
    let keys = (0..parts.len()).map(|at| match rest {
        Some(rest) if at > rest => {
            let from_end = position(Rt, parts.len() - at - 1);
            quote!(#Rt::FromEnd<#from_end>)
        }
        _ => position(Rt, at),
    });
    keys.collect()
}

/// The names that `pat` binds. A capitalized one is taken for a constant or a variant.
pub(super) fn bindings(pat: &Pat) -> Vec<&Ident> {
    match pat {
        // In a correct program every case binds the same names.
        Pat::Or(it) => it.cases.first().map(bindings).unwrap_or_default(),
        _ => {
            let own = if let Pat::Ident(it) = pat { Some(&it.ident) } else { None };
            let own = own.filter(|name| !is_capitalized(name));
            own.into_iter().chain(parts(pat).into_iter().flat_map(bindings)).collect()
        }
    }
}

/// The name, if `pat` only binds one, in any mode.
pub(super) fn lone_binding(pat: &Pat) -> Option<&Ident> {
    match pat {
        Pat::Ident(PatIdent { ident, subpat: None, .. }) if !is_capitalized(ident) => Some(ident),
        _ => None,
    }
}

/// Whether `pat` means the same when it is matched against a name that was bound in its place.
///
/// That name may be a reference, which `&`, `ref` and `mut` would notice.
pub(super) fn can_be_matched_apart(pat: &Pat) -> bool {
    match pat {
        Pat::Reference(_) | Pat::Rest(_) | Pat::Macro(_) | Pat::Verbatim(_) => false,
        Pat::Ident(it) if it.by_ref.is_some() || it.mutability.is_some() => false,
        Pat::Ident(_) | Pat::Or(_) | Pat::Paren(_) => {
            parts(pat).into_iter().all(can_be_matched_apart)
        }
        _ => true,
    }
}

/// Whether the bindings in a field's pattern can be given other types.
pub(super) fn can_be_retyped(field: &Pat) -> bool {
    lone_binding(field).is_some() || can_be_matched_apart(field) && !bindings(field).is_empty()
}

/// The name of the variant or the struct, if `pat` is a *site*: one that may bind its variables.
pub(super) fn site_name(pat: &Pat) -> Option<&Ident> {
    let name = match pat {
        Pat::Struct(it) => &it.path.segments.last()?.ident,
        Pat::TupleStruct(it) => variant_name(&it.path)?,
        _ => return None,
    };
    parts(pat).into_iter().any(can_be_retyped).then_some(name)
}

pub(super) fn has_site(pat: &Pat) -> bool {
    site_name(pat).is_some() || parts(pat).into_iter().any(has_site)
}

/// Takes `mut` off each binding.
pub(super) fn make_immutable(pat: &mut Pat) {
    if let Pat::Ident(binding @ PatIdent { by_ref: None, .. }) = pat {
        binding.mutability = None;
    }
    parts_mut(pat).into_iter().for_each(make_immutable);
}

/// `pat` without its type, as `let` and a closure's parameter may have one.
pub(super) fn untyped(pat: &mut Pat) -> &mut Pat {
    match pat {
        Pat::Type(typed) => &mut typed.pat,
        pat => pat,
    }
}
