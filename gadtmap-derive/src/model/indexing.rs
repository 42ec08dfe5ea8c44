//! Decides which `fixed` parameters serve as indices.
//!
//! Such a parameter takes no arrow, but a typed constructor or a cast must be able to put a
//! variable there. So the engine maps it like any other, and its fields must allow that.

use syn::{Data, DeriveInput, Ident, Type};

use super::ParamKind;
use super::bounds::{self, Bound};
use crate::attr::{self, TypeOptions, VariantOptions};
use crate::syntax::{self, MAPS, POINTERS, SETS, WRAPPERS};
use crate::tokens::{self, is_same};

pub(super) struct Declaration<'d> {
    pub(super) input: &'d DeriveInput,
    pub(super) bounds: &'d [Bound],
    pub(super) mapped: &'d [Ident],
}

impl Declaration<'_> {
    /// How the fixed `param`, which is written at `position`, serves as an index.
    pub(super) fn index_kind(&self, param: &Ident, position: usize) -> Option<ParamKind> {
        let (variables, fields) = (self.variables(), syntax::fields(self.input));
        let is_variable = |name: &Ident| variables.iter().any(|it| is_same(it, name));
        let mut types = fields.iter().flat_map(|field| syntax::subtypes(&field.ty));
        let recurses = types.any(|ty| {
            let argument = syntax::arguments(ty).get(position).copied().flatten();
            syntax::is_local(ty, &self.input.ident)
                && tokens::names(argument).iter().any(is_variable)
        });
        let mut on_param =
            self.bounds.iter().filter(|bound| tokens::mentions(&bound.predicate, param));
        let could_be_variable = bounds::is_data(param, self.bounds)
            && on_param.all(|bound| bound.is_on(param) && bound.holds_for_variables(self.bounds));
        let allows = |field: &&syn::Field| match field.attrs.iter().any(attr::is_ours) {
            true => !tokens::mentions(&field.ty, param),
            false => self.is_mappable(&field.ty, param, &variables),
        };
        (recurses || could_be_variable && fields.iter().all(allows))
            .then_some(ParamKind::Index { recurses })
    }

    /// Whether `ty` plainly lets `param` change.
    fn is_mappable(&self, ty: &Type, param: &Ident, variables: &[Ident]) -> bool {
        if !tokens::mentions(ty, param)
            || syntax::ident(ty).is_some()
            || syntax::is_named(ty, &["PhantomData"])
        {
            return true;
        }
        // A type that holds a mapped parameter or a variable has a shape already.
        let has_shape =
            || self.mapped.iter().chain(variables).any(|name| tokens::mentions(ty, name));
        let is_known = match syntax::bare(ty) {
            Type::Array(_) => true,
            Type::Tuple(tuple) => tuple.elems.len() <= 12,
            _ if syntax::is_named(ty, MAPS) || syntax::is_named(ty, SETS) => false,
            _ if syntax::is_named(ty, &["Is"]) => !variables.is_empty(),
            _ if syntax::is_named(ty, WRAPPERS) && !syntax::is_named(ty, POINTERS) => true,
            _ => syntax::is_local(ty, &self.input.ident) || has_shape(),
        };
        let parts = syntax::items(ty);
        is_known
            && !parts.is_empty()
            && parts.into_iter().flatten().all(|it| self.is_mappable(it, param, variables))
    }

    /// Those of every constructor. An attribute that cannot be read is reported elsewhere.
    fn variables(&self) -> Vec<Ident> {
        let options: Vec<VariantOptions> = match &self.input.data {
            Data::Enum(data) => data.variants.iter().flat_map(|it| attr::read(&it.attrs)).collect(),
            _ => attr::read(&self.input.attrs).map(TypeOptions::into_variant).into_iter().collect(),
        };
        options.iter().flat_map(|it| attr::items(&it.exists)).cloned().collect()
    }
}
