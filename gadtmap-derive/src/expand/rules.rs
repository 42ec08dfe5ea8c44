//! Writes code that makes rustc check the rules that the derive cannot check from tokens alone.
//!
//! None of this code does anything at run time. It compiles if the rule is kept, and otherwise
//! fails with a message of our own. For example,
//! `WithoutDrop::proof(Probe::<Self>::NEW.has_drop());` fails if the type implements `Drop`. Most
//! of the rules' traits are in the core's `private/rules.rs`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::Context;
use super::handler::{HandlerWriter, Use};
use super::lints::generated;
use super::spans::{located, span_of};
use crate::model::{Health, Kind, Tree, Variant};
use crate::syntax;
use crate::tokens::{self, is_same, show};

/// Writes `Shape::prove_legal`, for a type that has an index or a variable. It compiles only if all
/// of these hold:
///
/// - Each parameter that an index ties to a variable is `Data`, as `T` must be for `Is<T, (A, B)>`.
/// - No index mentions a proper GADT.
/// - No sealed type has a variable among its arguments.
/// - No alias copies a variable to a position where it would be missed. See [`copies_no_variable`].
pub(super) fn prove_legal(cx: &Context<'_>) -> Option<TokenStream> {
    if cx.item.health != Health::Sound || !cx.item.needs_check() {
        return None;
    }
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    let mut tied: Vec<Ident> = Vec::new();
    for index in cx.item.indices().filter(|index| index.tree.has_variable()) {
        let names = [index.param.clone()].into_iter().chain(tokens::names(&index.tree.ty));
        for param in names.filter(|name| generics.declares_type(name)) {
            if !tied.iter().any(|seen| is_same(seen, &param)) {
                tied.push(param);
            }
        }
    }
    let in_indices = cx.item.indices().flat_map(|index| syntax::subtypes(&index.tree.ty));
    let applied = in_indices.filter(|ty| !syntax::arguments(ty).is_empty());
    let not_proper = applied.map(|ty| ask(cx, ty, span_of(ty), "NotProper", "is_proper"));
    let with_variables = cx.item.variants.iter().flat_map(|variant| {
        let subtrees = variant.trees().flat_map(Tree::subtrees);
        let others =
            subtrees.filter(|subtree| cx.item.is_unknown(subtree) && subtree.has_variable());
        others.map(move |subtree| {
            let not_sealed = ask(cx, &subtree.ty, span_of(&subtree.ty), "HeldInParts", "is_sealed");
            let copies_none = copies_no_variable(cx, variant, subtree);
            quote!(#not_sealed #copies_none)
        })
    });
    Some(quote! {
        fn prove_legal() {
            #(<#tied as #rt::rules::HoldsData>::proof();)*
            #(#not_proper)*
            #(#with_variables)*
        }
    })
}

/// Writes the proof that `subtree` is no alias that copies a variable to an argument that looks
/// like a const.
///
/// Take `type Twin<X, const N: usize> = Pair<X, X>` and a field `Twin<A, N>`. The handler for `N`
/// leaves any type as it is, so it would fit the second `A`, which would go unchecked. The proof
/// asks that the handler can also convert `A` to `()`, which it then cannot.
fn copies_no_variable(cx: &Context<'_>, variant: &Variant, subtree: &Tree) -> Option<TokenStream> {
    subtree
        .parts
        .iter()
        .flatten()
        .find(|part| part.kind == Kind::Closed && cx.may_be_const(&part.ty))?;
    let is_variable =
        |name: &Ident| variant.variables.iter().any(|variable| is_same(variable, name));
    let to = |ty: &Type| tokens::substitute(ty, &mut |name| is_variable(name).then(|| quote!(())));
    let using = Use::Convert { from: &Type::to_token_stream, to: &to };
    let handler = HandlerWriter { cx, variant, using }.of(subtree);
    let (span, source, target) = (span_of(&subtree.ty), &subtree.ty, to(&subtree.ty));
    let rt = cx.rt_at(span);
    Some(quote_spanned!(span=> #rt::rules::copies_no_variable::<#source, #target, _>(#handler);))
}

/// Writes a statement that asks a probe `question` about `ty`, and passes the diagnosis to `rule`:
/// `NotProper::proof(Probe::<Vec<A>>::NEW.is_proper());`.
fn ask(cx: &Context<'_>, ty: impl ToTokens, span: Span, rule: &str, question: &str) -> TokenStream {
    let (rt, rule, question) = (cx.rt_at(span), Ident::new(rule, span), Ident::new(question, span));
    quote_spanned!(span=> #rt::rules::#rule::proof(#rt::probe::Probe::<#ty>::NEW.#question());)
}

/// Writes the proof that the type does not implement `Drop`, for a body that takes the value apart.
/// Its one error replaces rustc's error for each field that is moved out.
pub(super) fn without_drop(cx: &Context<'_>) -> TokenStream {
    let span = generated(&cx.item.name).span();
    let proof = ask(cx, Ident::new("Self", span), span, "WithoutDrop", "has_drop");
    quote!(if false { #proof })
}

/// Writes an error that says what to do if the crate `gadtmap` cannot be found.
///
/// The error has the attribute `remove_item`, which is named through that crate and deletes it. So
/// the error is left only if the crate is missing.
pub(super) fn crate_is_found(cx: &Context<'_>) -> TokenStream {
    let rt = &cx.rt;
    quote! {
        #[#rt::remove_item]
        const _: () =
            ::core::compile_error!("the derive cannot find `gadtmap`: add `#[gadt(crate = path::to::gadtmap)]` to the type");
    }
}

/// Writes a const for each variable, which fails if the variable is not in scope, and says how to
/// import it. rustc's own error would advise adding a type parameter.
///
/// The probe can tell because a name that rustc cannot resolve matches every type, even
/// `NoVariable`.
pub(super) fn variables_are_found(cx: &Context<'_>) -> TokenStream {
    let name = cx.type_name("Name");
    let checks = cx.item.variables().into_iter().map(|variable| {
        let (span, found) = (generated(variable).span(), cx.found(variable));
        // A name that is not in `gadtmap::vars` must be imported with `as`. The advice asks for an
        // unused variable, since two names for one variable would let rustc mix up their values.
        let import = syntax::path_of_variable(variable).map_or_else(
            || {
                "under that name one of `gadtmap::vars` that this constructor does not use"
                    .to_owned()
            },
            |path| format!("`{path}`"),
        );
        let message = format!("the variable `{variable}` is not in scope: import {import}");
        let rt = cx.rt_at(span);
        quote_spanned! {span=>
            const _: () = {
                enum #name {}
                impl #rt::probe::NamesVariable<#found> for #name {}
                #rt::rules::deny(#rt::probe::Probe::<#name>::IS_MISSING, #message)
            };
        }
    });
    checks.collect()
}

/// Writes a const that fails if the type recurses at a variable that does not meet its bounds. An
/// example is a field `Box<Expr<A>>` in an `Expr<T: Ord>`.
///
/// The derive cannot give this error itself, since only rustc can tell std's `Ord` from a user's
/// trait of that name.
pub(super) fn variables_meet_bounds(cx: &Context<'_>) -> TokenStream {
    let any = cx.type_name("Any");
    let mut doubts = cx.item.doubtful_bounds();
    // The impls' predicates cover every variable. For the error, one variable for each bound is
    // enough.
    doubts.sort_by_cached_key(|(.., bound)| bound.to_string());
    doubts.dedup_by_key(|(.., bound)| bound.to_string());
    let checks = doubts.into_iter().map(|(param, variable, bound)| {
        let variable = located(cx.found(variable), bound.span());
        let message = format!(
            "this type recurses at a variable, and no variable meets `{param}: {}`",
            show(bound)
        );
        quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = "a variable has only the traits of `Data`, `Eq` and `Hash`",
                    note = "remove the bound, and keep the trait's methods in a `#[gadt(default)]` field of each constructor that needs them",
                )]
                trait MetByAVariable { const PROOF: () = (); }
                #[diagnostic::do_not_recommend]
                impl<#any: #bound> MetByAVariable for #any {}
                <#variable as MetByAVariable>::PROOF
            };
        }
    });
    checks.collect()
}

/// Writes consts that fail if a type that looks closed is a variable, or holds one. The check would
/// never look at that variable.
///
/// This catches a field `Vec<A>` in a variant that lacks `#[gadt(exists(A))]`, and an alias that
/// hides an `A`.
pub(super) fn no_stray_variables(cx: &Context<'_>) -> TokenStream {
    let mut asked: Vec<&Type> = Vec::new();
    for tree in
        cx.item.variants.iter().flat_map(Variant::trees).filter(|_| cx.item.health == Health::Sound)
    {
        for subtree in tree.subtrees().into_iter().filter(|subtree| subtree.kind == Kind::Closed) {
            if std::ptr::eq(subtree, tree)
                || !cx.may_be_const(&subtree.ty)
                || is_likely_a_variable(cx, &subtree.ty)
            {
                add_types_to_ask(cx, &subtree.ty, &mut asked);
            }
        }
    }
    let checks = asked.iter().map(|&ty| {
        let rt = cx.rt_at(span_of(ty));
        // If a variable inside this type is asked about too, it gets an error of its own, and this
        // type gets none.
        let inside = syntax::subtypes(ty).into_iter().skip(1).filter(|it| asked.contains(it));
        let message = format!(
            "`{}` is or holds a variable that is not declared: name the variable in the field, and in \
             `#[gadt(exists(..))]` on the constructor",
            show(ty),
        );
        // A macro may expand to one of the type's parameters, which a const cannot name.
        // `macros.rs` reports that mistake, so `type T = ();` prevents a second error here.
        let generics = &cx.item.generics;
        let calls_macro = cx.may_call_macro && tokens::has_macro(ty);
        let params = generics.names().filter(|it| calls_macro && generics.declares_type(it));
        let params = params.map(generated);
        quote_spanned! {span_of(ty)=>
            const _: () = {
                #(type #params = ();)*
                #rt::rules::deny(
                    #rt::probe::Probe::<#ty>::IS_VARIABLE
                        | #rt::probe::Probe::<#ty>::HOLDS_VARIABLE
                            #(& !#rt::probe::Probe::<#inside>::IS_VARIABLE)*,
                    #message,
                )
            };
        }
    });
    checks.collect()
}

/// Whether `ty` has the name of a variable, in a type that has indices or variables. An argument
/// such as the `A` in `Foo<T, A>` could also be a const, so it is asked about only in this case.
fn is_likely_a_variable(cx: &Context<'_>, ty: &Type) -> bool {
    cx.item.needs_check() && syntax::is_named(ty, syntax::VARIABLES)
}

/// Adds to `asked` the parts of the closed type `ty` that might be or hold a variable. The
/// questions are asked in consts, so only parts that mention no generics are added.
///
/// Std's containers are taken apart here, since asking about a whole one would make rustc prove
/// `Data` for its items.
fn add_types_to_ask<'t>(cx: &Context<'_>, ty: &'t Type, asked: &mut Vec<&'t Type>) {
    // An `Rc` is not `Data`. So, like a foreign type, it is never looked into.
    if syntax::is_named(ty, &["Rc"]) {
        return;
    }
    let is_container = syntax::path(ty).is_none()
        || syntax::is_named(ty, syntax::WRAPPERS)
        || syntax::deep_box_content(ty).is_some_and(|it| !cx.may_be_const(it));
    let is_concrete = cx.is_concrete(ty);
    if is_concrete && !is_container {
        if !syntax::is_named(ty, syntax::PLAIN) && !asked.contains(&ty) {
            asked.push(ty);
        }
        return;
    }
    for (position, part) in syntax::items(ty).into_iter().enumerate() {
        if let Some(part) = part.filter(|part| cx.is_surely_a_type(part, position, ty)) {
            add_types_to_ask(cx, part, asked);
        }
    }
}
