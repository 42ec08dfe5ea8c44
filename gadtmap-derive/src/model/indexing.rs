//! Finds the `fixed` parameters that serve as indices.
//!
//! In a `#[gadt(fixed(T))] enum Expr<Span, T>` with a field `Box<Expr<Span, A>>`, `T` is such a
//! *fixed index*. It takes no arrow, but a typed constructor or a cast must be able to put a
//! variable in its place. So it becomes an engine parameter like a mapped one, and the fields that
//! mention it must be mappable.
//!
//! These functions read the raw syntax, since the fields cannot be read into trees until the engine
//! parameters are known.

use syn::{Data, DeriveInput, Ident};

use crate::attr::{self, TypeOptions, VariantOptions};
use crate::syntax;
use crate::tokens::{self, is_same};

/// Whether some field contains the type itself, with a variable anywhere in the argument at
/// `position`. Positions count the type and const arguments, so a field `Box<Expr<Span, A>>` makes
/// this true of position 1.
pub(super) fn recurses_at_variable(input: &DeriveInput, position: usize) -> bool {
    let (variables, fields) = (variables(input), syntax::fields(input));
    let is_variable = |name: &Ident| variables.iter().any(|it| is_same(it, name));
    fields.iter().flat_map(|field| syntax::subtypes(&field.ty)).any(|ty| {
        let argument = syntax::arguments(ty).get(position).copied().flatten();
        syntax::is_local(ty, &input.ident) && tokens::names(argument).iter().any(is_variable)
    })
}

/// The names in every `exists(..)` of the declaration, duplicates included. An attribute that
/// cannot be read is skipped, since `Item::read` reports it.
pub(super) fn variables(input: &DeriveInput) -> Vec<Ident> {
    let options: Vec<VariantOptions> = match &input.data {
        Data::Enum(data) => data.variants.iter().flat_map(|it| attr::read(&it.attrs)).collect(),
        _ => attr::read(&input.attrs).map(TypeOptions::into_variant).into_iter().collect(),
    };
    options.iter().flat_map(VariantOptions::variables).cloned().collect()
}
