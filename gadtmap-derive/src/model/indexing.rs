//! Decides which parameters serve as indices that are never mapped.
//!
//! Such a parameter takes no arrow, but a typed constructor or a cast must be able to put a
//! variable there. So the engine maps it like any other, and its fields must allow that.

use syn::{Data, DeriveInput, Ident};

use crate::attr::{self, TypeOptions, VariantOptions};
use crate::syntax;
use crate::tokens::{self, is_same};

/// Whether a field has the type itself with a variable at the written `position`.
pub(super) fn recurses_at_variable(input: &DeriveInput, position: usize) -> bool {
    let (variables, fields) = (variables(input), syntax::fields(input));
    let is_variable = |name: &Ident| variables.iter().any(|it| is_same(it, name));
    fields.iter().flat_map(|field| syntax::subtypes(&field.ty)).any(|ty| {
        let argument = syntax::arguments(ty).get(position).copied().flatten();
        syntax::is_local(ty, &input.ident) && tokens::names(argument).iter().any(is_variable)
    })
}

/// Those of every constructor. An attribute that cannot be read is reported elsewhere.
pub(super) fn variables(input: &DeriveInput) -> Vec<Ident> {
    let options: Vec<VariantOptions> = match &input.data {
        Data::Enum(data) => data.variants.iter().flat_map(|it| attr::read(&it.attrs)).collect(),
        _ => attr::read(&input.attrs).map(TypeOptions::into_variant).into_iter().collect(),
    };
    options.iter().flat_map(VariantOptions::variables).cloned().collect()
}
