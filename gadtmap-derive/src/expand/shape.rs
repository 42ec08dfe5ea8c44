//! `Shape` and `GadtMap`: the type's identity, and what is in reach of its fields.

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::{Context, rules};
use crate::model::{Health, Kind, Tree};
use crate::syntax;
use crate::tokens;
use crate::type_level::{list, tag};

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let generics = &item.generics;
    let units = |count| list(std::iter::repeat_n(quote!(()), count));
    let (params, arity) = (cx.param_list(), units(generics.arity()));
    let unmapped = list(&generics.engine[generics.arity()..]);
    let mentions = if item.health == Health::Sound { mentions(cx) } else { Vec::new() };
    let (facts, fixed, head, reach) =
        (facts(cx, &mentions), fixed(cx), head(cx), reach(cx, &mentions));
    let (rules, codecs) = (rules::prove_legal(cx), codecs(cx));

    let markers = markers(cx);
    let indices = generics.engine.len() - generics.arity();
    let indexed = (indices > 0).then(|| {
        let (header, indices) = (cx.header(&quote!(#rt::Reindex)), units(indices));
        quote!(#header { type Indices = #indices; })
    });
    let takes_table = if cx.takes_table() { quote!(#rt::TakesTable) } else { quote!(()) };
    let holding = if item.may_be_held_whole() { quote!(#rt::MayBeWhole) } else { quote!(()) };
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
            #fixed #head #reach #rules #codecs
        }
        #markers
        #indexed
    }
}

/// The empty impls. Two of them may hold only because a field turns out to be typewit's `TypeEq`.
fn markers(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (arrows, lifetime) = (..item.generics.arity(), cx.lifetime());
    let is_mapped = |node: &Tree| matches!(node.kind, Kind::Param(at) if arrows.contains(&at));
    let markers = [
        (quote!(GadtMap), true, None),
        (quote!(HasOpenDefault), cx.has_open_default(), None),
        (
            quote!(Proper),
            item.restriction().is_some(),
            item.type_eqs().find(|it| it.any(&is_mapped)),
        ),
        (quote!(HeldWhole), !item.generics.admits_variables(), item.type_eqs().next()),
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

/// A type constructor in the fields, at any arguments.
struct Mention<'m> {
    node: &'m Tree,
    /// For each written argument, a bit for each parameter that it ever depends on.
    arguments: Vec<u32>,
}

/// Tuples and arrays are left out, since nothing is in their reach.
fn mentions<'c>(cx: &Context<'c>) -> Vec<Mention<'c>> {
    let mut mentions: Vec<Mention<'_>> = Vec::new();
    for (variant, node) in
        cx.item.applied_types().filter(|(_, node)| syntax::path(&node.ty).is_some())
    {
        let depends = |part: &Option<Tree>| {
            part.as_ref().map_or(0, |it| variant.dependencies(it, &cx.item.generics))
        };
        let arguments = node.parts.iter().map(depends);
        let is_same = |it: &&mut Mention<'c>| {
            it.node.parts.len() == node.parts.len() && syntax::has_same_name(&it.node.ty, &node.ty)
        };
        match mentions.iter_mut().find(is_same) {
            Some(earlier) => {
                earlier.arguments.iter_mut().zip(arguments).for_each(|(all, bits)| *all |= bits)
            }
            None => mentions.push(Mention { node, arguments: arguments.collect() }),
        }
    }
    mentions
}

fn reach(cx: &Context<'_>, mentions: &[Mention<'_>]) -> Option<TokenStream> {
    let (rt, reach) = (&cx.rt, cx.local("reach"));
    let visits = mentions.iter().map(|Mention { node, arguments }| {
        let (ty, arguments) =
            (&node.ty, list(arguments.iter().map(|it| quote!(#rt::Depends<#it>))));
        quote!(#rt::probe::Probe::<#ty, #arguments>::NEW.reach(#reach);)
    });
    (!mentions.is_empty()).then(|| quote!(fn reach(#reach: &mut #rt::Reach) { #(#visits)* }))
}

fn facts(cx: &Context<'_>, mentions: &[Mention<'_>]) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let generics = &item.generics;
    // Consts cannot recurse, so any other derived type may have a check in reach.
    let hides_types = |it: &Mention<'_>| cx.may_hide_defaults(it.node);
    let may_be_checked = if item.needs_check() || mentions.iter().any(hides_types) {
        quote!(true)
    } else {
        let named_like_std =
            mentions.iter().filter(|it| !item.is_own(it.node)).map(|it| &it.node.ty);
        quote!(false #(|| !<#named_like_std as #rt::Shape>::FACTS.is_std())*)
    };
    let bounded = generics.engine[..generics.arity()].iter().filter(|_| generics.is_bounded());
    let is_indirect = generics.has_indirect_bound();
    let may_be_held = quote!(#is_indirect #(|| #rt::probe::Probe::<#bounded>::IS_SEND)*);
    let (variants, fields) = (item.variants.len(), item.fields().count());
    let traits = [
        (item.needs_check(), quote!(CHECKED)),
        (item.has_foreign(), quote!(BY_VALUE)),
        (!generics.admits_variables(), quote!(WHOLE)),
    ];
    let traits = traits.into_iter().filter_map(|(holds, name)| holds.then_some(name));
    let pinning = Some(pinned(cx)).filter(|&bits| bits != 0).map(|bits| quote!(.pinning(#bits)));
    quote! {
        #rt::Facts::derived(#variants, #fields).reaching(#may_be_checked, #may_be_held)
            #(.with(#rt::Traits::#traits))* #pinning
    }
}

/// A bit for each parameter that a constructor restricts.
fn pinned(cx: &Context<'_>) -> u32 {
    let (item, generics) = (cx.item, &cx.item.generics);
    if item.restriction().is_some() {
        return u32::MAX;
    }
    let indexed = item.indices().filter_map(|index| generics.position(&index.param));
    indexed.filter(|&position| position >= generics.arity()).fold(0, |bits, at| bits | 1 << at)
}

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
        quote!(.arranged(#arity, &[#(#written),*]))
    });
    quote! {
        #[inline]
        fn head() -> &'static #rt::Head {
            static HEAD: #rt::Head = #rt::Head::new(#name) #arranged;
            &HEAD
        }
    }
}

fn codecs(cx: &Context<'_>) -> Option<TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    // With no bounds nothing is known to be `Data`, which the provided method says already.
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
