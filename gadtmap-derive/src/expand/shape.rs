//! `Shape` and `GadtMap`: the type's identity, and the walk that shows a value to the check.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{ConstParam, GenericParam, Member, TypeParam};

use super::handler::Leaves;
use super::spans::{list_type, list_value, span_of};
use super::{Context, rules};
use crate::model::{Health, Index, Kind, Origin, Variant, syntax};

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (shape, gadt_map) = (cx.header(&quote!(#rt::Shape)), cx.header(&quote!(#rt::GadtMap)));
    let params = cx.param_list();
    let slots = list_type(rt, item.generics.params.iter().filter_map(|param| slot(cx, param)));
    let is_proper = item.variants.iter().any(|it| it.restriction(&item.generics).is_some());
    let class = if is_proper { quote!(Proper) } else { quote!(Nested) };
    let is_whole = item.has_type_eq() || !item.generics.admits_variables;
    let storage = if is_whole { quote!(Whole) } else { quote!(InParts) };
    let (head, codecs, walk) = (head(cx), codecs(cx), walk(cx, &params));
    let (variants, fields) = (item.variants.len(), item.fields().count());
    let may_need_check = may_need_check(cx);
    let (reach, rules) = match item.health {
        Health::Sound => (reach(cx), rules::prove_legal(cx)),
        Health::Broken | Health::Growing => Default::default(),
    };
    quote! {
        #shape {
            type Params = #params;
            type Slots = #slots;
            type Class = #rt::#class;
            type Storage = #rt::#storage;
            const ROLE: #rt::Role = #rt::Role::Derived;
            const VARIANTS: #rt::usize = #variants;
            const FIELDS: #rt::usize = #fields;
            const MAY_NEED_CHECK: #rt::bool = #may_need_check;
            #head #reach #rules #codecs #walk
        }
        #gadt_map {}
    }
}

/// What the type does with a type or const parameter.
fn slot(cx: &Context<'_>, param: &GenericParam) -> Option<TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    Some(match param {
        GenericParam::Lifetime(_) => return None,
        GenericParam::Type(TypeParam { ident, .. }) if generics.position(ident).is_none() => {
            quote!(#rt::Fixed<#ident>)
        }
        // Left out, a default that mentions a parameter would hide structure.
        GenericParam::Type(TypeParam { ident, default: Some((_, default)), .. })
            if !generics.mentions_any(default) && !syntax::is_unsized(default) =>
        {
            quote!(#rt::Defaulted<#ident, #default>)
        }
        GenericParam::Type(TypeParam { ident, .. }) => quote!(#rt::Mapped<#ident>),
        GenericParam::Const(ConstParam { ident, ty, .. }) if syntax::is_named(ty, &["usize"]) => {
            quote!(#rt::Fixed<[(); #ident]>)
        }
        GenericParam::Const(_) => quote!(#rt::Fixed<()>),
    })
}

fn head(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let name = item.name.unraw().to_string();
    let traits = [
        (item.needs_check(), quote!(CHECKED)),
        (item.has_type_eq(), quote!(RIGID)),
        (!item.generics.admits_variables, quote!(BOUNDED)),
    ];
    let traits = traits.into_iter().filter_map(|(holds, name)| holds.then_some(name));
    quote! {
        #[inline]
        fn head() -> &'static #rt::Head {
            static HEAD: #rt::Head =
                #rt::Head::new(#name, #rt::Traits::NONE #(.and(#rt::Traits::#traits))*);
            &HEAD
        }
    }
}

fn may_need_check(cx: &Context<'_>) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let is_checked = item.needs_check();
    let types = item.applied_types().into_iter().map(|node| &node.ty);
    let others = types.filter(|ty| !is_checked && !syntax::is_local(ty, &item.name));
    quote!(#is_checked #(|| !#rt::probe::Probe::<#others>::IS_CONTAINER)*)
}

fn reach(cx: &Context<'_>) -> TokenStream {
    let (rt, reach) = (&cx.rt, cx.local("reach"));
    let layouts = cx.item.applied_types().into_iter().map(|node| cx.layout(node, Leaves::Check));
    quote! {
        fn reach(#reach: &mut #rt::Reach) {
            #(#layouts.reach(#reach);)*
        }
    }
}

fn codecs(cx: &Context<'_>) -> Option<TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    let codecs =
        generics.mapped.iter().map(|param| quote!(#rt::probe::Probe::<#param>::NEW.codec()));
    let codecs = list_value(&cx.rt, codecs);
    // With no bounds nothing is known to be `Data`, which the provided method says already.
    (!generics.predicates.is_empty()).then(|| {
        quote! {
            #[inline]
            fn codecs() -> <<Self as #rt::Shape>::Params as #rt::Params>::Codecs {
                #codecs
            }
        }
    })
}

fn walk(cx: &Context<'_>, param_list: &TokenStream) -> TokenStream {
    let (rt, value, list) = (&cx.rt, cx.lifetime(), cx.type_name("List"));
    let (params, walker) = (cx.local("params"), cx.local("walker"));
    let body = if cx.item.health == Health::Sound {
        let split = cx.split_params(&quote!(#rt::Checkers));
        let arms = cx.item.variants.iter().map(|variant| walk_variant(cx, variant));
        quote!(#split match *self { #(#arms)* })
    } else {
        cx.placeholder()
    };
    quote! {
        #[inline]
        fn walk<#value, #list: #rt::Checkers<#param_list>>(
            &#value self,
            #params: #list,
            #walker: &mut impl #rt::Walker<#value>,
        ) {
            #body
        }
    }
}

fn walk_variant(cx: &Context<'_>, variant: &Variant) -> TokenStream {
    let (rt, walker) = (&cx.rt, cx.local("walker"));
    let pattern = cx.pattern(variant, &quote!(ref));
    let name = variant.name.unraw().to_string();
    let style = if variant.has_named_fields { quote!(Named) } else { quote!(Positional) };
    let slots = variant.variables.iter().enumerate().map(|(position, variable)| {
        let slot = cx.slot(position);
        let variable = cx.variable(variable);
        quote!(let #slot = #variable.slot();)
    });
    let indices = variant.indices.iter().map(|index| match_index(cx, variant, index));
    let fields = variant.fields.iter().enumerate().filter_map(|(position, field)| {
        let (tree, binding) = (field.tree()?, cx.binding(position));
        let label = match &field.member {
            Member::Named(name) => {
                let name = name.unraw().to_string();
                quote!(#rt::Label::Named(#name))
            }
            Member::Unnamed(_) => quote!(#rt::Label::At(#position)),
        };
        let ty = &tree.ty;
        Some(if tree.kind == Kind::Closed {
            quote!(#walker.closed_field(#label, #rt::probe::Probe::<#ty>::NEW.debug(#binding));)
        } else {
            let handler = cx.handler(tree, variant, Leaves::Check);
            quote_spanned!(span_of(ty)=> #walker.field(#label, #binding, #handler);)
        })
    });
    quote! {
        #pattern => {
            #walker.constructor(&#rt::Constructor { name: #name, style: #rt::Style::#style });
            #(#slots)*
            #(#indices)*
            #(#fields)*
        }
    }
}

fn match_index(cx: &Context<'_>, variant: &Variant, index: &Index) -> TokenStream {
    let (rt, walker) = (&cx.rt, cx.local("walker"));
    let (param, ty) = (&index.param, &index.tree.ty);
    let param_handler = match cx.item.generics.position(param) {
        Some(position) => cx.param_handler(position).into_token_stream(),
        None => quote!(#rt::Keep),
    };
    if index.origin == Origin::TypeEq {
        return quote!(#walker.type_eq::<#param, #ty, _>(#param_handler););
    }
    let handler = cx.handler(&index.tree, variant, Leaves::Check);
    quote_spanned!(span_of(ty)=> #walker.index::<#param, #ty>(#param_handler, #handler);)
}
