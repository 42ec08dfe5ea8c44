//! Finds recursion whose argument grows, which would make rustc instantiate for ever.

use std::iter::zip;

use syn::{DeriveInput, Ident, Type};

use super::rewrite;
use crate::errors::{Errors, refuse};
use crate::model::{Index, Item, Variant};
use crate::syntax;
use crate::tokens::{self, is_same};

/// In `occurrence` of the type inside itself, `from` is in the argument for `to`.
struct Flow<'f> {
    from: &'f Ident,
    to: &'f Ident,
    argument: &'f Type,
    occurrence: &'f Type,
}

/// Gives an error to each variant where a parameter grows, and says whether any does. A variant
/// that could not be read has its error already.
pub(super) fn report(input: &DeriveInput, item: &Item, errors: &mut Errors) -> bool {
    let fields =
        syntax::fields(input).into_iter().map(|field| item.generics.type_without_self(&field.ty));
    let fields: Vec<Type> = fields.flatten().collect();
    let all = Vec::from_iter(fields.iter().flat_map(|field| flows(field, item)));
    // A wrapped parameter is harmless unless it flows back to where it came from.
    let is_growth = |flow: &Flow<'_>| {
        syntax::ident(flow.argument).is_none() && sources(flow.from, &all).contains(&flow.to)
    };
    if !all.iter().any(is_growth) {
        return false;
    }

    for variant in &item.variants {
        let own = variant.fields.iter().flat_map(|field| flows(&field.ty, item));
        let growths = Vec::from_iter(own.filter(is_growth));
        let Some(first) = growths.first() else { continue };
        let params = Vec::from_iter(growths.iter().map(|it| it.from));
        let tied = params.iter().copied().chain(tied_to(&params, variant, item));
        let held = Vec::from_iter(tied.flat_map(|param| sources(param, &all)));
        let growth = rewrite::Growth {
            params,
            occurrences: growths.iter().map(|it| it.occurrence).collect(),
            arguments: all
                .iter()
                .filter(|it| held.contains(&it.to))
                .map(|it| it.argument)
                .collect(),
            held,
        };
        let why = format!(
            "`{}` grows at each level of this recursion, and Rust cannot instantiate such a type",
            first.from,
        );
        errors.push(refuse(first.occurrence, why, growth.mend(item, variant)));
    }
    true
}

fn flows<'f>(field: &'f Type, item: &'f Item) -> Vec<Flow<'f>> {
    let mut flows = Vec::new();
    let subtypes = syntax::subtypes(field).into_iter();
    for occurrence in subtypes.filter(|ty| syntax::is_local(ty, &item.name)) {
        for (to, argument) in zip(item.generics.names(), syntax::arguments(occurrence)) {
            let Some(argument) = argument else { continue };
            let sources = item.generics.names().filter(|it| tokens::mentions(argument, it));
            flows.extend(sources.map(|from| Flow { from, to, argument, occurrence }));
        }
    }
    flows
}

/// `goal`, and the parameters that flow to it in any number of steps.
fn sources<'f>(goal: &'f Ident, flows: &[Flow<'f>]) -> Vec<&'f Ident> {
    let mut reached = vec![goal];
    while let Some(flow) =
        flows.iter().find(|it| reached.contains(&it.to) && !reached.contains(&it.from))
    {
        reached.push(flow.from);
    }
    reached
}

/// The parameters on both sides of each index that mentions one of `params`.
fn tied_to<'i>(params: &[&Ident], variant: &'i Variant, item: &'i Item) -> Vec<&'i Ident> {
    let mentions = |index: &Index, param: &Ident| tokens::mentions(&index.tree.ty, param);
    let indices =
        variant.indices.iter().filter(|it| params.iter().any(|param| mentions(it, param)));
    let sides = indices.flat_map(|index| {
        item.generics.names().filter(move |it| is_same(it, &index.param) || mentions(index, it))
    });
    sides.collect()
}
