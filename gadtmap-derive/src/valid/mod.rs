//! Checks the rules that concern a whole variant or the whole type.
//!
//! `model` has already refused any single field that cannot be read. The rules here need more
//! context. For example, each field of this variant is fine alone, but together they give `T` two
//! indices:
//!
//! ```text
//! Both(Is<T, i64>, Is<T, bool>)
//! ```
//!
//! [`check`] applies all the rules. Most are small functions in this file, each named after what it
//! requires. `growth.rs` finds recursion whose type argument grows, and `rewrite.rs` words the fix
//! for that error.
//!
//! Only rules that tokens can decide are here. A rule that depends on what a name means, such as
//! whether a type is `Data`, is a trait in `gadtmap_core` that the generated code requires.

mod growth;
mod rewrite;

use proc_macro2::TokenTree;
use syn::{DeriveInput, GenericParam, Ident};

use crate::errors::{Errors, refuse};
use crate::model::{Generics, Health, Item, Kind, Tree, Variant};
use crate::tokens::{self, is_same, show};
use crate::{attr, syntax};

/// Applies every rule to `item`, and adds each violation to `errors`. It drops the variants that
/// break a rule of [`variable_names`] or [`variant`], and then sets [`Item::health`].
pub(crate) fn check(input: &DeriveInput, item: &mut Item, errors: &mut Errors) {
    let generics = &item.generics;
    let check =
        |it: &Variant| variable_names(&it.variables, generics).and_then(|()| variant(it, generics));
    item.variants.retain(|variant| errors.keep(check(variant)).is_some());
    errors.keep(not_packed(input));
    errors.keep(no_attribute_on_params(input));
    errors.keep(item.typewit_witnesses().try_for_each(|witness| type_eq(witness, item)));
    errors.keep(shares_something(input, item, errors.count() == 0));
    for variant in &item.variants {
        errors.keep(variables_are_declared(variant, item));
    }
    let grows = growth::report(input, item, errors);
    let is_usable = !grows && errors.keep(has_a_size(input)).is_some();
    item.health = match errors.count() {
        _ if !is_usable => Health::Unusable,
        0 => Health::Sound,
        _ => Health::Broken,
    };
}

/// Requires that the names in a variant's `exists(..)` differ from each other and from the type's
/// parameters.
fn variable_names(variables: &[Ident], generics: &Generics) -> syn::Result<()> {
    for (position, name) in variables.iter().enumerate() {
        if generics.declares(name) {
            let why = format!("`{name}` is a parameter of the type, so it cannot be a variable");
            return Err(refuse(
                name,
                why,
                "rename the parameter, or use another of `gadtmap::vars`",
            ));
        }
        if variables[..position].iter().any(|earlier| is_same(earlier, name)) {
            return Err(refuse(name, format!("`{name}` is declared twice"), "remove this one"));
        }
    }
    Ok(())
}

/// Checks the rules within one variant:
///
/// - A parameter has at most one index.
/// - No index mentions the type itself, or a parameter that has an index.
/// - `constructor = name` is only on a variant that gets a typed constructor.
/// - Each variable is used by an index or a field.
fn variant(variant: &Variant, generics: &Generics) -> syn::Result<()> {
    for (position, index) in variant.indices.iter().enumerate() {
        let (param, ty) = (&index.param, &index.tree.ty);
        if variant.indices[..position].iter().any(|earlier| is_same(&earlier.param, param)) {
            let why = format!("`{param}` has two indices in `{}`", variant.name);
            return Err(refuse(param, why, "keep one witness or one `index(..)` for it"));
        }
        if let Some(own) =
            syntax::subtypes(ty).iter().find(|it| syntax::is_local(it, &generics.name))
        {
            return Err(refuse(
                own,
                "an index cannot mention the type itself, since an arrow over an index must be total",
                "use a variable here, and put the recursion in a field",
            ));
        }
        if let Some(other) = variant.indices.iter().find(|it| tokens::mentions(ty, &it.param)) {
            let other = &other.param;
            return Err(refuse(
                ty,
                format!("this index mentions `{other}`, which has an index itself"),
                format!(
                    "write what `{other}` stands for, with variables from `#[gadt(exists(..))]`"
                ),
            ));
        }
    }

    if let Some(name) = variant.constructor.as_ref().filter(|_| !variant.is_typed(generics)) {
        let why =
            "only a variant with a witness or variables, and no `index(..)`, gets a constructor";
        return Err(refuse(name, why, "add `#[gadt(constructors)]` to the type, or remove this"));
    }

    let used: Vec<usize> = variant.trees().flat_map(Tree::variables).collect();
    match variant.variables.iter().enumerate().find(|(position, _)| !used.contains(position)) {
        None => Ok(()),
        Some((_, unused)) => Err(refuse(
            unused,
            format!("no index or field of `{}` uses the variable `{unused}`", variant.name),
            "remove it from `exists`",
        )),
    }
}

/// Requires that `variant` declares each variable that it uses.
///
/// The derive knows that a name such as `A` is a variable only if another variant declares it, so
/// only that case is caught here. A trait bound in the generated code catches the others.
fn variables_are_declared(variant: &Variant, item: &Item) -> syn::Result<()> {
    let closed =
        variant.trees().flat_map(Tree::subtrees).filter(|subtree| subtree.kind == Kind::Closed);
    let is_variable = |name: &Ident| {
        let mut declared = item.variants.iter().flat_map(|other| &other.variables);
        declared.any(|variable| is_same(variable, name))
    };
    match closed.flat_map(|subtree| tokens::names(&subtree.ty)).find(is_variable) {
        None => Ok(()),
        Some(name) => Err(refuse(
            &name,
            format!("the variable `{name}` is used but not declared"),
            format!("add it to `#[gadt(exists(..))]` on `{}`", variant.name),
        )),
    }
}

/// Requires that typewit's `TypeEq` equates a parameter with a closed type, as in `TypeEq<T, i64>`,
/// and that the type which holds it has no variables.
fn type_eq(witness: &Tree, item: &Item) -> syn::Result<()> {
    let side = |test: fn(&Kind) -> bool| witness.parts.iter().flatten().find(|it| test(&it.kind));
    let (Some(param), Some(index)) =
        (side(|kind| matches!(kind, Kind::Param(_))), side(|kind| *kind == Kind::Closed))
    else {
        return Err(refuse(
            &witness.ty,
            "a `TypeEq` can only tie a parameter to a closed index",
            "use `gadtmap::Is` for an index with variables or parameters",
        ));
    };
    if item.variables().is_empty() {
        return Ok(());
    }
    Err(refuse(
        &param.ty,
        "a type with variables cannot have a `TypeEq`, which could not be carried to one",
        format!(
            "use `gadtmap::Is<{}, {}>`; if that index is not `Data`, change it to a type that \
             is, such as `io::ErrorKind` for `io::Error`, or keep it behind an `Arc` in a \
             struct with `impl Data`, which compares by `Arc::ptr_eq`",
            show(&param.ty),
            show(&index.ty),
        ),
    ))
}

/// Refuses a type whose last field is surely unsized, such as a `str` or a `[T]`.
fn has_a_size(input: &DeriveInput) -> syn::Result<()> {
    match syntax::fields(input).last().filter(|last| syntax::is_surely_unsized(&last.ty)) {
        None => Ok(()),
        Some(last) => Err(refuse(
            &last.ty,
            "a type with no size cannot be mapped, since a map moves it",
            "put this field in a `Box`, or make its type a `fixed` parameter",
        )),
    }
}

/// Requires that a type with `#[gadt(shared)]` has no lifetime parameter, and has a field that may
/// keep a parameter or a variable behind an `Rc` or an `Arc`.
///
/// `is_complete` is false if an error may have dropped a variant. That variant could have had the
/// pointer, so the second rule is then skipped.
fn shares_something(input: &DeriveInput, item: &Item, is_complete: bool) -> syn::Result<()> {
    let Some(span) = item.shared else { return Ok(()) };
    if let Some(lifetime) = input.generics.lifetimes().next() {
        let why =
            "a `shared` type cannot borrow, since its mapped nodes wait in a table of `dyn Any`";
        return Err(refuse(lifetime, why, "own the data, or remove `shared`"));
    }
    let mut subtrees = item.applied_types().map(|(_, subtree)| subtree);
    if is_complete && !subtrees.any(|subtree| item.may_be_pointer(subtree)) {
        let why = "no field of this type holds a mapped parameter or a variable in `Rc` or `Arc`";
        return Err(refuse(
            Ident::new("shared", span),
            why,
            "put `shared` on the type that has the pointers",
        ));
    }
    Ok(())
}

/// Refuses `#[repr(packed)]`, since the check borrows each field.
fn not_packed(input: &DeriveInput) -> syn::Result<()> {
    let is_packed = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "packed");
    let mut reprs = input.attrs.iter().filter(|attr| attr.path().is_ident("repr"));
    match reprs.find(|attr| tokens::any(attr, &is_packed)) {
        None => Ok(()),
        Some(attr) => Err(refuse(
            attr,
            "a packed type cannot be mapped, since the check borrows its fields",
            "remove `packed`",
        )),
    }
}

/// Refuses a `#[gadt(..)]` on a generic parameter, which would otherwise be silently ignored.
fn no_attribute_on_params(input: &DeriveInput) -> syn::Result<()> {
    let mut attrs = input.generics.params.iter().flat_map(|param| match param {
        GenericParam::Lifetime(param) => &param.attrs,
        GenericParam::Type(param) => &param.attrs,
        GenericParam::Const(param) => &param.attrs,
    });
    match attrs.find(|attr| attr::is_ours(attr)) {
        None => Ok(()),
        Some(attr) => Err(refuse(
            attr,
            "a parameter takes no `gadt` attribute",
            "put it on the type, as in `#[gadt(fixed(T))]`",
        )),
    }
}
