//! Finds polymorphic recursion in which a type argument grows, and reports it as an error.
//!
//! A `PTree<T>` with the variant `Node(Box<PTree<(T, T)>>)` contains a `PTree<(T, T)>`, which
//! contains a `PTree<((T, T), (T, T))>`, and so on. Monomorphisation of its impls would never end.
//!
//! The search uses a graph with the parameters as its vertices and the [`Flow`]s as its edges. A
//! parameter grows if it is on a cycle, and an edge of that cycle wraps it in another type.

use std::iter::zip;

use syn::{DeriveInput, Ident, Type};

use super::rewrite;
use crate::errors::{Errors, refuse};
use crate::model::{Index, Item, Variant};
use crate::syntax;
use crate::tokens::{self, is_same};

/// A place where the type passes one of its parameters to itself.
///
/// Where `Tree<T, U>` has a field `Box<Tree<u8, Vec<T>>>`, there is a flow from `T` to `U`.
struct Flow<'f> {
    /// The parameter that the argument mentions.
    from: &'f Ident,
    /// The parameter that the argument is given for.
    to: &'f Ident,
    /// The whole argument, such as `Vec<T>`.
    argument: &'f Type,
    /// The recursive use of the type that has the argument, such as `Tree<u8, Vec<T>>`.
    occurrence: &'f Type,
}

/// Adds an error for each variant in which a parameter grows, and returns whether any parameter
/// does.
///
/// The result also covers the variants that were dropped from `item`. Those get no error here,
/// since they have one already.
pub(super) fn report(input: &DeriveInput, item: &Item, errors: &mut Errors) -> bool {
    let fields =
        syntax::fields(input).into_iter().map(|field| item.generics.type_without_self(&field.ty));
    let fields: Vec<Type> = fields.flatten().collect();
    let all = Vec::from_iter(fields.iter().flat_map(|field| flows(field, item)));
    // Wrapping a parameter is harmless unless the result flows back to that parameter. So a
    // `Tree<T, U>` may contain a `Tree<T, Vec<T>>`, but not a `Tree<U, Vec<T>>`.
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
        errors.push(refuse(first.occurrence, why, growth.fix(item, variant)));
    }
    true
}

/// The flows in every recursive use of the type inside the type `field`.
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

/// The parameter `goal`, and each parameter that flows to it in any number of steps.
fn sources<'f>(goal: &'f Ident, flows: &[Flow<'f>]) -> Vec<&'f Ident> {
    let mut reached = vec![goal];
    while let Some(flow) =
        flows.iter().find(|it| reached.contains(&it.to) && !reached.contains(&it.from))
    {
        reached.push(flow.from);
    }
    reached
}

/// The parameters that an index of `variant` ties to any of `params`. For each index that mentions
/// one of `params`, those are the parameter that has the index, and every parameter in the index.
fn tied_to<'i>(params: &[&Ident], variant: &'i Variant, item: &'i Item) -> Vec<&'i Ident> {
    let mentions = |index: &Index, param: &Ident| tokens::mentions(&index.tree.ty, param);
    let indices =
        variant.indices.iter().filter(|it| params.iter().any(|param| mentions(it, param)));
    let sides = indices.flat_map(|index| {
        item.generics.names().filter(move |it| is_same(it, &index.param) || mentions(index, it))
    });
    sides.collect()
}
