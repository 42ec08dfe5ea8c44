//! Finds recursion whose argument grows, which would make rustc instantiate for ever.

use std::iter::zip;

use quote::quote;
use syn::{DeriveInput, Ident, Type};

use crate::errors::refuse;
use crate::model::Item;
use crate::syntax;
use crate::tokens::{self, is_same, show};

/// In `occurrence` of the type inside itself, `from` is in the argument for `to`.
struct Flow<'f> {
    from: &'f Ident,
    to: &'f Ident,
    is_wrapped: bool,
    occurrence: &'f Type,
    field: &'f Type,
}

/// A wrapped parameter is harmless unless it flows back to where it came from.
pub(super) fn check(input: &DeriveInput, item: &Item) -> syn::Result<()> {
    let fields =
        syntax::fields(input).into_iter().map(|field| item.generics.type_without_self(&field.ty));
    let fields: Vec<Type> = fields.flatten().collect();
    let mut flows = Vec::new();
    for field in &fields {
        let occurrences = syntax::subtypes(field).into_iter();
        for occurrence in occurrences.filter(|ty| syntax::is_local(ty, &item.name)) {
            for (to, argument) in zip(item.generics.names(), syntax::arguments(occurrence)) {
                let Some(argument) = argument else { continue };
                let sources = item.generics.names().filter(|it| tokens::mentions(argument, it));
                flows.extend(sources.map(|from| Flow {
                    from,
                    to,
                    is_wrapped: syntax::ident(argument).is_none(),
                    occurrence,
                    field,
                }));
            }
        }
    }
    match flows.iter().find(|flow| flow.is_wrapped && reaches(flow.to, flow.from, &flows)) {
        None => Ok(()),
        Some(flow) => Err(rewrite(flow)),
    }
}

fn reaches(start: &Ident, goal: &Ident, flows: &[Flow<'_>]) -> bool {
    let mut reached = vec![start];
    while let Some(flow) =
        flows.iter().find(|it| reached.contains(&it.from) && !reached.contains(&it.to))
    {
        reached.push(flow.to);
    }
    reached.contains(&goal)
}

fn rewrite(flow: &Flow<'_>) -> syn::Error {
    let param = flow.from;
    let variable = if param == "A" { quote!(B) } else { quote!(A) };
    let field =
        tokens::substitute(flow.field, &mut |name| is_same(name, param).then(|| variable.clone()));
    refuse(
        flow.occurrence,
        format!(
            "`{param}` grows at each level of this recursion, and Rust cannot instantiate such a type"
        ),
        format!(
            "let a variable stand for it: declare `{param}: gadtmap::Data`, put \
             `#[gadt(exists({variable}))]` on the constructor, and write the fields \
             `Is<{param}, {variable}>, {}`",
            show(field),
        ),
    )
}
