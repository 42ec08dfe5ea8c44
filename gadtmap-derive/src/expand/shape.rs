//! Writes the impl of `Shape`, which describes the type to the core, and the impls of `GadtMap` and
//! a few other marker traits.
//!
//! `Shape` says which type constructor this is, which parameters it has, and which other types its
//! fields contain.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, LitInt};

use super::{Context, rules};
use crate::model::{Health, Kind, Tree};
use crate::syntax;
use crate::tokens;
use crate::type_level::{list, tag};

/// Writes the impl of `Shape`, the marker impls, and the impl of `Reindex` if the type has a fixed
/// index.
pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let generics = &item.generics;
    let units = |count| list(std::iter::repeat_n(quote!(()), count));
    let (params, arity) = (cx.param_list(), units(generics.arity()));
    let unmapped = list(&generics.engine[generics.arity()..]);
    let mentions = if item.health == Health::Sound { mentions(cx) } else { Vec::new() };
    let (facts, fixed, head, search) =
        (facts(cx, &mentions), fixed(cx), head(cx), search(cx, &mentions));
    let (rules, codecs) = (rules::prove_legal(cx), codecs(cx));

    let markers = markers(cx);
    let indices = generics.engine.len() - generics.arity();
    let indexed = (indices > 0).then(|| {
        let (header, indices) = (cx.header(&quote!(#rt::Reindex)), units(indices));
        quote!(#header { type Indices = #indices; })
    });
    let takes_table = if cx.takes_table() { quote!(#rt::TakesTable) } else { quote!(()) };
    let holding = if item.may_be_sealed() { quote!(#rt::MayBeSealed) } else { quote!(()) };
    let temporaries = if cx.has_temporaries() { quote!(#rt::Temporaries) } else { quote!(()) };
    let (shape, tag) = (cx.header(&quote!(#rt::Shape)), tag(rt, &item.name));
    quote! {
        #shape {
            type Params = #params;
            type UnmappedIndices = #unmapped;
            type Arity = #arity;
            type TableUse = #takes_table;
            type VariableHolding = #holding;
            type OwnTemporaries = #temporaries;
            type TagDigits = (#tag,);
            const FACTS: #rt::Facts = #facts;
            #fixed #head #search #rules #codecs
        }
        #markers
        #indexed
    }
}

/// Writes the empty impls: `GadtMap`, and whichever of `HasGenericDefault`, `Proper` and
/// `SealedType` apply.
///
/// A field called `TypeEq` can make the type `Proper` or `SealedType`, but only if it is typewit's.
/// The derive cannot tell, so such an impl gets a condition: `for<'a> TypeEq<T, i64>: IsTypeEq`.
fn markers(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (arrows, lifetime) = (..item.generics.arity(), cx.lifetime());
    let is_mapped =
        |subtree: &Tree| matches!(subtree.kind, Kind::Param(at) if arrows.contains(&at));
    let markers = [
        (quote!(GadtMap), true, None),
        (quote!(HasGenericDefault), cx.has_generic_default(), None),
        (
            quote!(Proper),
            item.restriction().is_some(),
            item.type_eqs().find(|it| it.any(&is_mapped)),
        ),
        (quote!(SealedType), !item.generics.admits_variables(), item.type_eqs().next()),
    ];
    let impls = markers.into_iter().filter_map(|(name, is_sure, type_eq)| {
        let condition = match (is_sure, type_eq) {
            (true, _) => None,
            (false, Some(Tree { ty, .. })) => Some(quote!(for<#lifetime> #ty: #rt::IsTypeEq)),
            (false, None) => return None,
        };
        let header = cx.header(&quote!(#rt::#name));
        Some(quote!(#header #condition {}))
    });
    impls.collect()
}

/// A type constructor that the fields mention. `Vec<K>` and `Vec<V>` together are one mention.
struct Mention<'m> {
    /// The first place where the fields mention the type constructor.
    subtree: &'m Tree,
    /// For each written argument, the engine parameters that it depends on in any of those places,
    /// with one bit for each parameter.
    arguments: Vec<u32>,
}

/// Lists the type constructors that the fields apply to an engine parameter or a variable.
///
/// Tuples and arrays are left out. They contain nothing but their arguments, which are looked at
/// anyway.
fn mentions<'c>(cx: &Context<'c>) -> Vec<Mention<'c>> {
    let mut mentions: Vec<Mention<'_>> = Vec::new();
    for (variant, subtree) in
        cx.item.applied_types().filter(|(_, subtree)| syntax::path(&subtree.ty).is_some())
    {
        let depends = |part: &Option<Tree>| {
            part.as_ref().map_or(0, |it| variant.dependencies(it, &cx.item.generics))
        };
        let arguments = subtree.parts.iter().map(depends);
        let is_same = |it: &&mut Mention<'c>| {
            it.subtree.parts.len() == subtree.parts.len()
                && syntax::has_same_name(&it.subtree.ty, &subtree.ty)
        };
        match mentions.iter_mut().find(is_same) {
            Some(earlier) => {
                earlier.arguments.iter_mut().zip(arguments).for_each(|(all, bits)| *all |= bits)
            }
            None => mentions.push(Mention { subtree, arguments: arguments.collect() }),
        }
    }
    mentions
}

/// Writes `Shape::search_field_types`, by which the core finds each type that this one contains,
/// directly or through other types.
///
/// A field `Vec<T>` gives `Probe::<Vec<T>, (DependsOn<0b1>, ())>::NEW.search_types(search);`.
fn search(cx: &Context<'_>, mentions: &[Mention<'_>]) -> Option<TokenStream> {
    let (rt, search) = (&cx.rt, cx.local("search"));
    let visits = mentions.iter().map(|Mention { subtree, arguments }| {
        let bits = arguments.iter().map(|&it| binary(it));
        let (ty, arguments) = (&subtree.ty, list(bits.map(|it| quote!(#rt::DependsOn<#it>))));
        quote!(#rt::probe::Probe::<#ty, #arguments>::NEW.search_types(#search);)
    });
    (!mentions.is_empty())
        .then(|| quote!(fn search_field_types(#search: &mut #rt::TypeSearch) { #(#visits)* }))
}

/// Writes the value of `Shape::FACTS`, such as
/// `Facts::derived(Declaration { .. }).with(TypeFlags::NEEDS_CHECK)`.
fn facts(cx: &Context<'_>, mentions: &[Mention<'_>]) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let generics = &item.generics;
    // A const cannot recurse, so it cannot look inside the other types in the fields. Any of them
    // that is not std's must be assumed to contain something that needs the check.
    let hides_types = |it: &Mention<'_>| cx.may_hide_defaults(it.subtree);
    let may_need_check = if item.needs_check() || mentions.iter().any(hides_types) {
        quote!(true)
    } else {
        let named_like_std =
            mentions.iter().filter(|it| !item.is_own(it.subtree)).map(|it| &it.subtree.ty);
        any(named_like_std.map(|ty| quote!(!<#ty as #rt::Shape>::FACTS.is_std())))
    };
    // A variable holds only `Data`, which is `Send`. So if the bounds show no mapped parameter to
    // be `Send`, no variable can hold an item.
    let bounded = generics.engine[..generics.arity()].iter().filter(|_| generics.is_bounded());
    let may_hold_items = if generics.has_indirect_bound() {
        quote!(true)
    } else {
        any(bounded.map(|param| quote!(#rt::probe::Probe::<#param>::IS_SEND)))
    };
    let [variants, fields] =
        [item.variants.len(), item.fields().count()].map(Literal::usize_unsuffixed);
    let flags = [
        (item.needs_check(), quote!(NEEDS_CHECK)),
        (item.has_foreign(), quote!(BY_VALUE)),
        (!generics.admits_variables(), quote!(SEALED)),
    ];
    let flags = flags.into_iter().filter_map(|(holds, name)| holds.then_some(name));
    let pinned_params = pinned_params(cx);
    quote! {
        #rt::Facts::derived(#rt::Declaration {
            variants: #variants,
            fields: #fields,
            may_need_check: #may_need_check,
            may_hold_items: #may_hold_items,
            pinned_params: #pinned_params,
        })
        #(.with(#rt::TypeFlags::#flags))*
    }
}

/// Joins `conditions` with `||`. With no conditions it writes `false`.
fn any(conditions: impl Iterator<Item = TokenStream>) -> TokenStream {
    conditions.reduce(|left, right| quote!(#left || #right)).unwrap_or_else(|| quote!(false))
}

/// Writes a set of parameters as a binary literal, such as `0b10`. The lowest bit is the first
/// parameter.
fn binary(bits: u32) -> LitInt {
    LitInt::new(&format!("{bits:#b}"), Span::call_site())
}

/// Writes the set of engine parameters at which some value may take only `Id`, with a bit for each.
///
/// If the type has a restricted constructor, that is every parameter. Otherwise it is each `fixed`
/// parameter for which some variant has an index.
fn pinned_params(cx: &Context<'_>) -> TokenStream {
    let (item, rt, generics) = (cx.item, &cx.rt, &cx.item.generics);
    if item.restriction().is_some() {
        return quote!(#rt::ALL_PARAMS);
    }
    let indexed = item.indices().filter_map(|index| generics.position(&index.param));
    let fixed = indexed.filter(|&position| position >= generics.arity());
    binary(fixed.fold(0, |bits, at| bits | 1 << at)).into_token_stream()
}

/// Writes `Shape::FIXED`, which describes the type and const parameters that are not engine
/// parameters: `&[TypeInfo::of::<K>]`.
///
/// A const has no type of its own to describe, so it is made the argument of a local struct.
fn fixed(cx: &Context<'_>) -> Option<TokenStream> {
    let (rt, generics, holder) = (&cx.rt, &cx.item.generics, cx.type_name("Const"));
    let fixed = Vec::from_iter(generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(param) if generics.position(&param.ident).is_none() => {
            let name = &param.ident;
            Some(quote!(#rt::TypeInfo::of::<#name>))
        }
        GenericParam::Const(param) => {
            let (name, ty, value) =
                (&param.ident, &param.ty, cx.type_name("Value").to_string().to_uppercase());
            let value = quote::format_ident!("{value}");
            Some(quote!({
                struct #holder<const #value: #ty>;
                #rt::TypeInfo::of_const::<#holder<#name>>
            }))
        }
        _ => None,
    }));
    (!fixed.is_empty()).then(|| quote!(const FIXED: &'static [#rt::LazyType] = &[#(#fixed),*];))
}

/// Writes `Shape::head`, which returns the static that identifies the type constructor:
/// `TypeHead::new("Expr")`.
///
/// Usually the engine parameters are all mapped, and are the first written arguments, in order. If
/// not, the head also says how many are mapped, and where each one is written.
fn head(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (name, generics) = (tokens::text(&item.name), &item.generics);
    let written = generics.engine.iter().map(|param| match param.associated() {
        Some(ty) if generics.mentioned_in(ty).len() > 1 => None,
        _ => Some(generics.written_at(&param.name)),
    });
    let arity = generics.arity();
    let arranged = (!written.clone().eq((0..arity).map(Some))).then(|| {
        let written = written.map(|at| at.map_or_else(|| quote!(#rt::NOWHERE), |at| quote!(#at)));
        quote!(.with_mapped_params(#arity).with_written_positions(&[#(#written),*]))
    });
    quote! {
        #[inline]
        fn head() -> &'static #rt::TypeHead {
            static HEAD: #rt::TypeHead = #rt::TypeHead::new(#name) #arranged;
            &HEAD
        }
    }
}

/// Writes `Shape::codecs`, which gives the codec of each engine parameter that the bounds show to
/// be `Data`: `(Probe::<T>::NEW.codec(), ())`.
fn codecs(cx: &Context<'_>) -> Option<TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    // With no bounds, no parameter is known to be `Data`. The trait's default method says just
    // that.
    generics.is_bounded().then(|| {
        let codecs = list(
            generics.engine.iter().map(|param| quote!(#rt::probe::Probe::<#param>::NEW.codec())),
        );
        quote! {
            #[inline]
            fn codecs() -> #rt::Codecs<Self> {
                #codecs
            }
        }
    })
}
