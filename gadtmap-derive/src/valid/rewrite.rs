//! Words the edits that let variables stand for parameters that grow.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Ident, Type};

use crate::model::{Field, Item, Origin, Role, Variant};
use crate::syntax::{self, MORE_VARIABLES, VARIABLES};
use crate::tokens::{self, is_same, is_spelt_alike, show};

/// What grows in one variant.
pub(super) struct Growth<'g> {
    pub(super) params: Vec<&'g Ident>,
    /// The type inside itself, wherever it has such an argument.
    pub(super) occurrences: Vec<&'g Type>,
    /// The parameters whose values the variables would hold.
    pub(super) held: Vec<&'g Ident>,
    /// The arguments that the type is given for those.
    pub(super) arguments: Vec<&'g Type>,
}

impl Growth<'_> {
    pub(super) fn mend(&self, item: &Item, variant: &Variant) -> String {
        // A parameter that has an index needs no second one.
        let index_of = |param: &Ident| variant.indices.iter().find(|it| is_same(&it.param, param));
        let unindexed =
            item.generics.names().filter(|it| self.params.contains(it) && index_of(it).is_none());
        let bound = Vec::from_iter(unindexed.zip(unused_variables(item, variant)));
        let variable_for = |name: &Ident| {
            bound.iter().find(|(param, _)| is_same(param, name)).map(|it| it.1.to_token_stream())
        };
        let in_index = |ty: &Type| tokens::substitute(ty, &mut |name| variable_for(name));
        let in_field = |ty: &Type| {
            tokens::substitute(ty, &mut |name| {
                if name == "Rc" && !bound.is_empty() && self.holds_rc() {
                    return Some(quote!(Arc));
                }
                let index = index_of(name).filter(|_| self.params.contains(&name));
                index.map(|it| in_index(&it.tree.ty)).or_else(|| variable_for(name))
            })
        };

        let mut edits =
            if bound.is_empty() { Vec::new() } else { self.declare(item, variant, &bound) };
        let mut replace = |old: &Type, new: TokenStream| {
            let edit = format!("write `{}` for `{}`", show(&new), show(old));
            if !is_spelt_alike(new, old) && !edits.contains(&edit) {
                edits.push(edit);
            }
        };
        // No index may mention a parameter that has one.
        for index in variant.indices.iter().filter(|it| it.origin == Origin::Annotation) {
            replace(&index.tree.ty, in_index(&index.tree.ty));
        }
        for Field { ty, role, .. } in &variant.fields {
            if matches!(role, Role::Witness) {
                replace(ty, in_index(ty));
            } else if syntax::subtypes(ty).iter().any(|it| self.occurrences.contains(it)) {
                replace(ty, in_field(ty));
            }
        }
        let lead = if bound.is_empty() { "use its index" } else { "let a variable stand for it" };
        format!("{lead}:\n- {}", edits.join("\n- "))
    }

    /// The edits that tie each parameter in `bound` to its variable.
    fn declare(&self, item: &Item, variant: &Variant, bound: &[(&Ident, Ident)]) -> Vec<String> {
        let (name, variables) = (&variant.name, || bound.iter().map(|(_, variable)| variable));
        let paths = variables().filter_map(syntax::path_of_variable);
        let mut edits = vec![format!("have `gadtmap::Is`, {} in scope", quoted(paths))];
        edits.extend(self.allow_variables(item));

        let all = Vec::from_iter(variant.variables.iter().chain(variables()).map(Ident::to_string));
        edits.push(match variant.variables.is_empty() {
            true => format!("put `#[gadt(exists({}))]` on `{name}`", all.join(", ")),
            false => format!("write `exists({})` on `{name}`", all.join(", ")),
        });
        edits.extend(bound.iter().map(|(param, it)| format!("add the field `Is<{param}, {it}>`")));
        edits
    }

    /// The edits that any type needs before it can recurse at a variable.
    fn allow_variables(&self, item: &Item) -> Vec<String> {
        let (generics, mut edits) = (&item.generics, Vec::new());
        for param in generics.names().filter(|it| self.held.contains(it)) {
            if generics.declares_type(param) && !generics.is_data(param) {
                edits.push(format!("declare `{param}: gadtmap::Data`"));
            }
            let lacked = generics.lacked_by_variables(param).map(show);
            edits.extend(lacked.map(|it| format!("move `{it}` from `{param}` to your functions")));
        }
        if item.typewit_witnesses().next().is_some() {
            edits.push("use `Is` for each `TypeEq`".to_owned());
        }

        if self.holds_rc() {
            edits.push("use `Arc` for `Rc`, which is not `Data`".to_owned());
        }
        let is_std =
            |ty| syntax::is_named(ty, syntax::PLAIN) || syntax::is_named(ty, syntax::WRAPPERS);
        let others = self.held_types().filter(|ty| !is_std(ty));
        let names = others.filter_map(|ty| syntax::last_name(ty));
        let names = names.filter(|it| !generics.declares(it) && !item.variables().contains(it));
        let names = BTreeSet::from_iter(names.map(Ident::to_string));
        if !names.is_empty() {
            edits.push(format!(
                "make `Data` of {}, where that is yours: derive `Clone, Debug, PartialEq, GadtMap`",
                quoted(names),
            ));
        }
        edits
    }

    fn held_types(&self) -> impl Iterator<Item = &Type> {
        self.arguments.iter().flat_map(|argument| syntax::subtypes(argument))
    }

    fn holds_rc(&self) -> bool {
        self.held_types().any(|ty| syntax::is_named(ty, &["Rc"]))
    }
}

fn quoted(names: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(names.into_iter().map(|name| format!("`{name}`"))).join(", ")
}

/// The variables whose names mean nothing else in the declaration, and that `variant` lacks.
fn unused_variables(item: &Item, variant: &Variant) -> impl Iterator<Item = Ident> {
    let in_fields = item.fields().flat_map(|field| tokens::names(&field.ty));
    let variables = item.variables();
    let others = in_fields.filter(|name| !variables.contains(&name));
    let own = item.generics.names().chain([&item.name]).chain(&variant.variables);
    let taken = Vec::from_iter(others.chain(own.cloned()));
    let names = VARIABLES.iter().chain(MORE_VARIABLES).map(|it| Ident::new(it, Span::call_site()));
    names.filter(move |name| !taken.iter().any(|it| is_same(it, name)))
}
