//! `Node`: picks the handlers of the type's parameters from those of its written arguments.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericParam, Ident, Type};

use super::Context;
use super::spans::list;
use crate::model::ParamKind;
use crate::syntax;

/// The handler of one argument, as a type and as a value.
#[derive(Clone)]
struct Argument {
    ty: TokenStream,
    value: TokenStream,
}

/// There is an impl for each number of arguments that a field's type may be written with.
pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let params =
        cx.item.generics.params.iter().filter(|it| !matches!(it, GenericParam::Lifetime(_)));
    let params = Vec::from_iter(params);
    let impls = (params.len().min(1)..=params.len())
        .filter_map(|written| with_written(cx, &params, written));
    impls.chain(positions(cx)).collect()
}

fn with_written(cx: &Context<'_>, params: &[&GenericParam], count: usize) -> Option<TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    let mut arguments = Vec::from_iter((0..count).map(|position| Argument {
        ty: cx.type_name(&format!("Handler{position}")).into_token_stream(),
        value: cx.local(&format!("handler{position}")).into_token_stream(),
    }));
    let written = arguments.clone();
    let mut predicates = Vec::new();
    for (position, param) in params.iter().enumerate() {
        let GenericParam::Type(param) = param else {
            predicates.extend(
                written
                    .get(position)
                    .map(|Argument { ty, .. }| quote!(#ty: #rt::Unmapped<#rt::Constant>)),
            );
            arguments.resize(arguments.len().max(position + 1), constant(cx));
            continue;
        };
        let name = &param.ident;
        match (written.get(position), generics.position(name), &param.default) {
            (Some(_), Some(_), _) => {}
            (Some(Argument { ty, .. }), None, _) => {
                predicates.push(quote!(#ty: #rt::Unmapped<#name>))
            }
            (None, Some(_), Some((_, default))) => {
                arguments.push(of_default(cx, default, &arguments)?)
            }
            (None, Some(_), None) if generics.takes_arrow(name) => return None,
            // An alias may fill in a fixed parameter.
            (None, ..) => arguments.push(keep(cx, name)),
        }
    }

    let picked = Vec::from_iter(
        (0..generics.engine.len()).map(|position| pick(cx, position, &arguments, &mut predicates)),
    );
    let [written_types, picked_types] =
        [&written, &picked].map(|all| list(all.iter().map(|it| &it.ty)));
    let [written_values, picked_values] =
        [&written, &picked].map(|all| list(all.iter().map(|it| &it.value)));
    let (target, targets) = (cx.retarget(&cx.source), cx.retarget(cx.param_list()));
    let handlers = written.iter().map(|it| &it.ty);
    let header =
        cx.mapping_header(&quote!(#(#handlers),*), &quote!(#rt::Node<#written_types, #target>));
    // An unmet `bound(..)` is then one error, whose note says to repeat it.
    let as_a_whole = generics.has_attribute_bound.then(|| quote!(#[diagnostic::do_not_recommend]));
    // Clippy would call a body of `()` needless.
    let picked_values = (!picked.is_empty()).then_some(picked_values);
    let returned = picked_values.as_ref().map(|_| quote!(-> #picked_types));
    Some(quote! {
        #as_a_whole
        #header #(#predicates,)* {
            type Targets = #targets;
            type Picked = #picked_types;

            #[inline(always)]
            fn pick(#written_values: #written_types) #returned {
                #picked_values
            }
        }
    })
}

/// The handler of the engine's parameter at `position`. What that needs goes to `predicates`.
fn pick(
    cx: &Context<'_>,
    position: usize,
    arguments: &[Argument],
    predicates: &mut Vec<TokenStream>,
) -> Argument {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    let param = &generics.engine[position];
    let Argument { ty, value } = &arguments[generics.written_at(&param.name)];
    let picked = if let Some(name) = param.associated_name() {
        let name = hash(name);
        predicates.push(quote!(#ty: #rt::Associated<#name>));
        Argument {
            ty: quote!(<#ty as #rt::Associated<#name>>::Handler),
            value: quote!(#rt::Associated::<#name>::associated(#value)),
        }
    } else if generics.associated_of(position).next().is_some() {
        Argument { ty: quote!(<#ty as #rt::Base>::Handler), value: quote!(#rt::Base::base(#value)) }
    } else {
        Argument { ty: ty.clone(), value: value.clone() }
    };
    let (handler, target) = (&picked.ty, cx.retarget(param));
    predicates.push(quote!(#handler: #rt::Handler<#param, #target>));
    picked
}

/// The handler of a default, which may mention the arguments before it.
fn of_default(cx: &Context<'_>, default: &Type, earlier: &[Argument]) -> Option<Argument> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    if !generics.mentions_changing(default) {
        return (!syntax::is_unsized(default)).then(|| keep(cx, default));
    }
    if let Some(param) = syntax::ident(default) {
        return earlier.get(generics.written_at(param)).cloned();
    }
    let parts = syntax::items(default).into_iter().map(|part| match part {
        Some(part) if !cx.may_be_const(part) => of_default(cx, part, earlier),
        _ => Some(constant(cx)),
    });
    let parts = parts.collect::<Option<Vec<_>>>().filter(|parts| !parts.is_empty())?;
    let (types, values) =
        (list(parts.iter().map(|it| &it.ty)), list(parts.iter().map(|it| &it.value)));
    Some(Argument {
        ty: quote!(#rt::Over<#types, #rt::Direct>),
        value: quote!(#rt::Over(#values, #rt::DIRECT)),
    })
}

fn keep(cx: &Context<'_>, ty: impl ToTokens) -> Argument {
    let rt = &cx.rt;
    let evidence = cx.evidence(&ty);
    Argument { ty: quote!(#rt::Keep<#ty, #evidence>), value: quote!(#rt::Keep::NEW) }
}

fn constant(cx: &Context<'_>) -> Argument {
    let rt = &cx.rt;
    Argument { ty: quote!(#rt::Unsure), value: quote!(#rt::Unsure) }
}

/// Tells the types in the fields where each associated type is, by its name.
fn positions(cx: &Context<'_>) -> impl Iterator<Item = TokenStream> {
    let (rt, generics) = (&cx.rt, &cx.item.generics);
    generics
        .engine
        .iter()
        .enumerate()
        .filter(|(_, it)| matches!(it.kind, ParamKind::Associated(_)))
        .filter_map(move |(position, param)| {
            let (owner, name) = (generics.position(&param.name)?, hash(param.associated_name()?));
            let (header, at) = (cx.header(&quote!(#rt::Position<#owner, #name>)), cx.nth(position));
            Some(quote!(#header { type At = #at; }))
        })
}

/// FNV-1a. A string cannot be a const argument.
fn hash(name: &Ident) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.unraw().to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
