//! Small functions that inspect or edit the syntax of a pattern.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Pat, PatIdent};

use super::exprs::{is_capitalized, variant_name};
use super::shadow::{Rt, key};
use crate::type_level::position;

/// Returns the patterns directly inside `pat`. A field with an attribute is left out, since `cfg`
/// may remove it.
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

/// Like [`parts`], but the caller may replace the patterns. To allow that, a shorthand field such
/// as `value` is first rewritten to `value: value`.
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

/// Returns the [key] of the field that each of the [`parts`] of a struct or variant pattern
/// matches. The fields after a `..` are counted from the end, since the number of fields is
/// unknown.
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

/// Returns the names that `pat` binds. A capitalised name is taken for a constant or a variant.
pub(super) fn bindings(pat: &Pat) -> Vec<&Ident> {
    match pat {
        // In a correct program every case binds the same names, so the first case is enough.
        Pat::Or(it) => it.cases.first().map(bindings).unwrap_or_default(),
        _ => {
            let own = if let Pat::Ident(it) = pat { Some(&it.ident) } else { None };
            let own = own.filter(|name| !is_capitalized(name));
            own.into_iter().chain(parts(pat).into_iter().flat_map(bindings)).collect()
        }
    }
}

/// Returns the name, if `pat` is a single binding such as `x`, `mut x` or `ref x`.
pub(super) fn lone_binding(pat: &Pat) -> Option<&Ident> {
    match pat {
        Pat::Ident(PatIdent { ident, subpat: None, .. }) if !is_capitalized(ident) => Some(ident),
        _ => None,
    }
}

/// Whether `pat` can be replaced with a name, and matched against that name in a later statement,
/// without changing its meaning.
///
/// The name may be bound by reference. A pattern that starts with `&`, `ref` or `mut` would then
/// mean something else. Nor can `..` or a macro call be moved.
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

/// Whether the pattern of a field has bindings to which the shadow can give other types.
pub(super) fn can_be_retyped(field: &Pat) -> bool {
    lone_binding(field).is_some() || can_be_matched_apart(field) && !bindings(field).is_empty()
}

/// If `pat` is a site, returns the name of its variant or struct.
///
/// A pattern is a site if it may match a variant with variables, and binds something that can be
/// retyped. `Expr::Pair(_, left, _)` is a site, and `Expr::Pair(..)` and `Some(x)` are not.
pub(super) fn site_name(pat: &Pat) -> Option<&Ident> {
    let name = match pat {
        Pat::Struct(it) => &it.path.segments.last()?.ident,
        Pat::TupleStruct(it) => variant_name(&it.path)?,
        _ => return None,
    };
    parts(pat).into_iter().any(can_be_retyped).then_some(name)
}

/// Whether `pat` is a [site](site_name), or has one anywhere inside it.
pub(super) fn has_site(pat: &Pat) -> bool {
    site_name(pat).is_some() || parts(pat).into_iter().any(has_site)
}

/// Turns each `mut x` in `pat` into `x`. A `ref mut x` stays as it is.
pub(super) fn make_immutable(pat: &mut Pat) {
    if let Pat::Ident(binding @ PatIdent { by_ref: None, .. }) = pat {
        binding.mutability = None;
    }
    parts_mut(pat).into_iter().for_each(make_immutable);
}

/// Returns the `pat` of `pat: Type`, as a `let` or a closure's parameter may write it. A pattern
/// with no type is returned as it is.
pub(super) fn untyped(pat: &mut Pat) -> &mut Pat {
    match pat {
        Pat::Type(typed) => &mut typed.pat,
        pat => pat,
    }
}
