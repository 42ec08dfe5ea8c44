//! Words the fix for a type whose argument grows as it recurses.
//!
//! The fix is a list of edits that make the type recurse at a variable instead of the parameter.
//! For `enum PTree<T> { Leaf(T), Node(Box<PTree<(T, T)>>) }`, it is:
//!
//! ```text
//! let a variable stand for it:
//! - have `gadtmap::Is`, `gadtmap::vars::A` in scope
//! - declare `T: gadtmap::Data`
//! - put `#[gadt(exists(A))]` on `Node`
//! - add the field `Is<T, A>`
//! - write `Box<PTree<(A, A)>>` for `Box<PTree<(T, T)>>`
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Ident, Type};

use crate::model::{Field, FieldRole, Item, Origin, Variant};
use crate::syntax::{self, MORE_VARIABLES, VARIABLES};
use crate::tokens::{self, is_same, is_written_alike, show};

/// How the parameters grow in one variant.
pub(super) struct Growth<'g> {
    /// The parameters that grow.
    pub(super) params: Vec<&'g Ident>,
    /// The recursive uses of the type in which they grow, such as `PTree<(T, T)>`.
    pub(super) occurrences: Vec<&'g Type>,
    /// The parameters whose values a variable would hold after the fix. Each must become `Data`.
    pub(super) held: Vec<&'g Ident>,
    /// Every argument that a recursive use gives for a parameter in `held`, such as `(T, T)`. A
    /// variable would hold these types too.
    pub(super) arguments: Vec<&'g Type>,
}

impl Growth<'_> {
    /// The help text of the error, which lists the edits that stop the growth in `variant`.
    pub(super) fn fix(&self, item: &Item, variant: &Variant) -> String {
        // A growing parameter that already has an index is replaced with that index. Each of the
        // others is assigned a new variable.
        let index_of = |param: &Ident| variant.indices.iter().find(|it| is_same(&it.param, param));
        let unindexed =
            item.generics.names().filter(|it| self.params.contains(it) && index_of(it).is_none());
        let assigned = Vec::from_iter(unindexed.zip(unused_variables(item, variant)));
        let variable_for = |name: &Ident| {
            assigned.iter().find(|(param, _)| is_same(param, name)).map(|it| it.1.to_token_stream())
        };
        let in_index = |ty: &Type| tokens::substitute(ty, &mut |name| variable_for(name));
        let in_field = |ty: &Type| {
            tokens::substitute(ty, &mut |name| {
                if name == "Rc" && !assigned.is_empty() && self.holds_rc() {
                    return Some(quote!(Arc));
                }
                let index = index_of(name).filter(|_| self.params.contains(&name));
                index.map(|it| in_index(&it.tree.ty)).or_else(|| variable_for(name))
            })
        };

        let mut edits =
            if assigned.is_empty() { Vec::new() } else { self.declare(item, variant, &assigned) };
        let mut replace = |old: &Type, new: TokenStream| {
            let edit = format!("write `{}` for `{}`", show(&new), show(old));
            if !is_written_alike(new, old) && !edits.contains(&edit) {
                edits.push(edit);
            }
        };
        // No index may mention a parameter that has an index itself. So the existing indices must
        // use the new variables too.
        for index in variant.indices.iter().filter(|it| it.origin == Origin::Annotation) {
            replace(&index.tree.ty, in_index(&index.tree.ty));
        }
        for Field { ty, role, .. } in &variant.fields {
            if matches!(role, FieldRole::Witness) {
                replace(ty, in_index(ty));
            } else if syntax::subtypes(ty).iter().any(|it| self.occurrences.contains(it)) {
                replace(ty, in_field(ty));
            }
        }
        let lead =
            if assigned.is_empty() { "use its index" } else { "let a variable stand for it" };
        format!("{lead}:\n- {}", edits.join("\n- "))
    }

    /// The edits that declare the new variables. `assigned` pairs each parameter with its variable,
    /// and each pair gets a witness such as `Is<T, A>`.
    fn declare(&self, item: &Item, variant: &Variant, assigned: &[(&Ident, Ident)]) -> Vec<String> {
        let (name, variables) = (&variant.name, || assigned.iter().map(|(_, variable)| variable));
        let paths = variables().filter_map(syntax::path_of_variable);
        let mut edits = vec![format!("have `gadtmap::Is`, {} in scope", quoted(paths))];
        edits.extend(self.allow_variables(item));

        let all = Vec::from_iter(variant.variables.iter().chain(variables()).map(Ident::to_string));
        edits.push(match variant.variables.is_empty() {
            true => format!("put `#[gadt(exists({}))]` on `{name}`", all.join(", ")),
            false => format!("write `exists({})` on `{name}`", all.join(", ")),
        });
        edits.extend(
            assigned.iter().map(|(param, it)| format!("add the field `Is<{param}, {it}>`")),
        );
        edits
    }

    /// The edits that let a variable stand for the parameters at all. Everything that it would hold
    /// must be `Data`, the bounds that variables lack must go, and so must any `TypeEq`.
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

    /// The types that a variable would hold after the fix, and all the types inside them.
    fn held_types(&self) -> impl Iterator<Item = &Type> {
        self.arguments.iter().flat_map(|argument| syntax::subtypes(argument))
    }

    /// Whether a variable would have to hold an `Rc`, which is not `Data`.
    fn holds_rc(&self) -> bool {
        self.held_types().any(|ty| syntax::is_named(ty, &["Rc"]))
    }
}

/// Puts each name in backticks, and joins them with commas.
fn quoted(names: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(names.into_iter().map(|name| format!("`{name}`"))).join(", ")
}

/// The variables of `gadtmap::vars` that the fix can add to `variant`, in alphabetical order. A
/// name is free if `variant` does not declare it yet, and it means nothing else in the declaration.
fn unused_variables(item: &Item, variant: &Variant) -> impl Iterator<Item = Ident> {
    let in_fields = item.fields().flat_map(|field| tokens::names(&field.ty));
    let variables = item.variables();
    let others = in_fields.filter(|name| !variables.contains(&name));
    let own = item.generics.names().chain([&item.name]).chain(&variant.variables);
    let taken = Vec::from_iter(others.chain(own.cloned()));
    let names = VARIABLES.iter().chain(MORE_VARIABLES).map(|it| Ident::new(it, Span::call_site()));
    names.filter(move |name| !taken.iter().any(|it| is_same(it, name)))
}
