//! Writes what `derive(Functor)` adds to `derive(GadtMap)`.
//!
//! That is the impl of `Total`, which says that every function can be mapped over the type, the map
//! by reference, and the `fmap` methods. A type with one mapped parameter gets those methods from
//! the trait `Functor`. A type with several gets inherent methods.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::lints::regenerate;
use super::spans::span_of;
use super::{Context, rebuild};
use crate::errors::{Errors, refuse};
use crate::model::{Health, Item, Tree};
use crate::syntax;
use crate::tokens::{self, show};
use crate::type_level::{list, position};

/// Writes the impls, and adds an error to `errors` if the type has a restricted constructor.
pub(super) fn expand(cx: &Context<'_>, errors: &mut Errors) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let generics = &item.generics;
    if let Some((variant, index)) = item.restriction() {
        let (name, variant, param, ty) =
            (&item.name, &variant.name, &index.param, show(&index.tree.ty));
        errors.push(refuse(
            variant,
            format!(
                "`{name}` cannot derive `Functor`: `{variant}` restricts `{param}` to `{ty}`, \
                 so not every function maps over it"
            ),
            format!(
                "remove `Functor` and use `try_map`{}",
                advice_to_use_fixed(item).unwrap_or_default()
            ),
        ));
    }

    let changes = cx.type_name("Changes");
    let total = cx.header_with(&quote!(#changes), &quote!(#rt::Total<#changes>));
    let indices = generics.engine[generics.arity()..]
        .iter()
        .map(|it| position(&cx.rt, generics.written_at(&it.name)));
    let proofs = (item.restriction().is_none() && item.health == Health::Sound).then(|| proofs(cx));
    let methods = match &generics.engine[..generics.arity()] {
        // With nothing to map, the impl has a bound that never holds, so it hides no other trait's
        // `fmap`. That bound provides the error message for a call of `fmap`.
        [] => {
            let (functor, lifetime) = (cx.header(&quote!(#rt::Functor)), cx.lifetime());
            quote!(#functor for<#lifetime> Self: #rt::HasMappedParameter { type Item = (); })
        }
        [only] => {
            let functor = cx.header(&quote!(#rt::Functor));
            quote!(#functor { type Item = #only; })
        }
        _ => with_arrows(cx),
    };
    let by_ref = (!generics.engine.is_empty()).then(|| rebuild::by_ref(cx));
    quote! {
        #total #(#changes: #rt::Unchanged<#indices>,)* {
            fn prove_total() { #proofs }
        }
        #by_ref
        #methods
    }
}

/// The end of an error message, which advises `#[gadt(fixed(..))]` for the parameters that some
/// constructor restricts. It is `None` if that would leave no parameter to map.
fn advice_to_use_fixed(item: &Item) -> Option<String> {
    let generics = &item.generics;
    let restrictions = item.variants.iter().flat_map(|it| it.restrictions(generics));
    // The index of a `fixed` parameter must not mention a mapped one. So the parameters inside the
    // index must become `fixed` too.
    let sides = restrictions
        .flat_map(|it| tokens::names(&it.tree.ty).into_iter().chain([it.param.clone()]));
    let restricted = Vec::from_iter(sides);
    let mapped = generics.names().filter(|param| generics.takes_arrow(param));
    let (fixed, others): (Vec<_>, Vec<_>) = mapped.partition(|param| restricted.contains(param));
    let fixed = show(quote!(#(#fixed),*));
    (!others.is_empty())
        .then(|| format!(", or add `#[gadt(fixed({fixed}))]` to map only the others"))
}

/// Writes the body of `prove_total`. It compiles only if every function can also be mapped over
/// each type in the fields that a function reaches.
///
/// A field `Vec<T>` gives `<Vec<T> as Total<(Changed, ())>>::prove_total();`. The list says which
/// written arguments a function may change.
fn proofs(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let arrows = !(u32::MAX << item.generics.arity().min(31));
    let mut proven: Vec<(&Tree, Vec<bool>)> = Vec::new();
    for (variant, subtree) in
        item.applied_types().filter(|(_, subtree)| syntax::path(&subtree.ty).is_some())
    {
        let is_changed = |part: &Tree| variant.dependencies(part, &item.generics) & arrows != 0;
        let changed =
            Vec::from_iter(subtree.parts.iter().map(|part| part.as_ref().is_some_and(is_changed)));
        let is_proven = |(other, its): &(&Tree, Vec<bool>)| {
            *its == changed && syntax::has_same_name(&other.ty, &subtree.ty)
        };
        if changed.contains(&true) && !proven.iter().any(is_proven) {
            proven.push((subtree, changed));
        }
    }
    let proofs = proven.iter().map(|(subtree, changed)| {
        let changes = list(
            changed
                .iter()
                .map(|&is_changed| if is_changed { quote!(#rt::Changed) } else { quote!(()) }),
        );
        let (ty, span) = (&subtree.ty, span_of(&subtree.ty));
        let rt = cx.rt_at(span);
        // A probe gives a better error, but takes longer to check. Std's types do not need one.
        if syntax::is_named(ty, syntax::WRAPPERS) {
            return quote_spanned!(span=> <#ty as #rt::Total<#changes>>::prove_total(););
        }
        let diagnosis =
            quote_spanned!(span=> #rt::probe::Probe::<#ty>::NEW.takes_every_function::<#changes>());
        quote_spanned!(span=> #rt::rules::TakesEveryFunction::proof(#diagnosis);)
    });
    proofs.collect()
}

/// Writes `fmap`, `try_fmap`, `fmap_ref` and `try_fmap_ref` as inherent methods, and the impl of
/// `MultiFunctor`, for a type with several mapped parameters.
///
/// These methods take a tuple of arrows. The methods of the trait `Functor` take one closure
/// instead, so that the closure's argument needs no type annotation.
fn with_arrows(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, source, declarations, predicates, .. } = cx;
    let visibility = regenerate(item.visibility.to_token_stream());
    let (arrows, error) = (cx.type_name("Arrows"), cx.type_name("Error"));
    let argument = cx.local("arrows");
    let modes = [
        ("", quote!(self), quote!(#rt::ByValue), ""),
        (
            "_ref",
            quote!(&self),
            quote!(#rt::ByRef),
            " It leaves the value in place, and clones only what is not mapped.",
        ),
    ];
    let methods = modes.into_iter().map(|(suffix, receiver, mode, note)| {
        let [fmap, try_fmap] = ["fmap", "try_fmap"].map(|name| format_ident!("{name}{suffix}"));
        let fallible = quote!(#rt::Fallible<#error, #mode>);
        let doc = format!("Maps a tuple of arrows, one for each parameter, over the value.{note}");
        let try_doc = format!(
            "`{fmap}` with functions that can fail.\n\n# Errors\n\nThe first error of a function."
        );
        // `fmap` is not `#[must_use]`, since it may be called only to move the items out. To only
        // read the items of a borrowed value, there is `for_each_ref`.
        let must_use = (!suffix.is_empty())
            .then(|| quote!(#[must_use = "to only read the items, use `for_each_ref`"]));
        quote! {
            #[doc = #doc]
            #[inline]
            #must_use
            #visibility fn #fmap<#arrows>(#receiver, #argument: #arrows)
                -> #arrows::Mapped
            where
                #arrows: #rt::Arrows<Self, #mode>,
            {
                #rt::MultiMaps::#fmap::<#arrows>(self, #argument)
            }

            #[doc = #try_doc]
            #[inline]
            #visibility fn #try_fmap<#arrows, #error>(#receiver, #argument: #arrows)
                -> #rt::Result<#arrows::Mapped, #error>
            where
                #arrows: #rt::Arrows<Self, #fallible>,
            {
                #rt::MultiMaps::#try_fmap::<#arrows, #error>(self, #argument)
            }
        }
    });
    let borrowing = cx.header(&quote!(#rt::MultiFunctor));
    quote! {
        impl<#declarations> #source where #predicates { #(#methods)* }
        #borrowing {}
    }
}
