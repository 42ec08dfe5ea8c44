//! `Rebuild` and `RebuildRef`: the same constructor around mapped fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Ident;

use super::handler::Leaves;
use super::spans::{list_type, located, span_of};
use super::{Context, rules};
use crate::model::{Field, Health, Kind, Role, Tree, Variant, syntax};
use crate::tokens;

#[derive(Clone, Copy, PartialEq)]
enum Access {
    ByValue,
    ByRef,
}

pub(super) fn by_value(cx: &Context<'_>) -> TokenStream {
    let target = cx.retarget(&cx.source);
    let (header, method) = (header(cx, &quote!(Rebuild)), rebuild(cx, Access::ByValue));
    let update = update(cx);
    quote! {
        #header {
            type Output = #target;
            #method
            #update
        }
    }
}

pub(super) fn by_ref(cx: &Context<'_>) -> TokenStream {
    let (rt, any) = (&cx.rt, cx.lifetime());
    let (header, method) = (header(cx, &quote!(RebuildRef)), rebuild(cx, Access::ByRef));
    let cloned = cloned_types(cx);
    let (sources, target) = (
        list_type(rt, cx.item.generics.mapped.iter()),
        cx.retarget(&cx.source),
    );
    // The binder keeps a false bound from being an error: the impl just does not apply.
    quote! {
        #header #(for<#any> #cloned: #rt::Clone,)* {
            type Sources = #sources;
            type Target = #target;
            #method
        }
    }
}

impl Context<'_> {
    fn targets(&self) -> impl DoubleEndedIterator<Item = Ident> {
        (0..self.item.generics.mapped.len())
            .map(|position| self.type_name(&format!("To{position}")))
    }

    /// `source` with the target's parameters in place of the mapped ones.
    fn retarget(&self, source: impl ToTokens) -> TokenStream {
        tokens::substitute(source, &mut |name| {
            let target = self.targets().nth(self.item.generics.position(name)?)?;
            Some(located(target, name.span()).into_token_stream())
        })
    }
}

/// The declared bounds hold for source and target alike. A bound on a field's type would overflow.
fn header(cx: &Context<'_>, implemented: &TokenStream) -> TokenStream {
    let Context {
        item, rt, source, ..
    } = cx;
    let (declarations, targets, list) = (
        cx.declarations(),
        cx.targets(),
        list_type(&cx.rt, cx.targets()),
    );
    let predicates = &item.generics.predicates;
    let of_target = predicates
        .iter()
        .filter(|it| item.generics.mentions_mapped(it));
    let mut of_target: Vec<TokenStream> = of_target.map(|it| cx.retarget(it)).collect();
    if item.health != Health::Sound {
        // The illegal field may be a reference, which asks its target to live as long.
        for lifetime in item.generics.lifetimes() {
            of_target.extend(cx.targets().map(|target| quote!(#target: #lifetime)));
        }
    }
    quote! {
        #[automatically_derived]
        impl<#declarations #(#targets),*> #rt::#implemented<#list> for #source
        where #(#predicates,)* #(#of_target,)*
    }
}

/// The closed fields that vary with a fixed parameter or not at all, and the fixed parameters that
/// open fields pass on. Bounds that differ only in lifetimes would be ambiguous.
fn cloned_types(cx: &Context<'_>) -> Vec<TokenStream> {
    let is_fixed = |name: &Ident| cx.item.generics.declares_type(name);
    let mut types = Vec::new();
    for tree in cx.item.fields().filter_map(Field::tree) {
        if tree.kind == Kind::Closed {
            if !tokens::has_lifetime(&tree.ty) || tokens::names(&tree.ty).iter().any(is_fixed) {
                types.push(tree.ty.to_token_stream());
            }
            continue;
        }
        let others = tree
            .nodes()
            .into_iter()
            .filter(|node| !syntax::is_local(&node.ty, &cx.item.name));
        let closed = others
            .flat_map(|node| node.parts.iter().flatten())
            .filter(|it| it.kind == Kind::Closed);
        let params = closed
            .flat_map(|part| tokens::names(&part.ty))
            .filter(is_fixed);
        types.extend(params.map(Ident::into_token_stream));
    }
    types.sort_by_cached_key(ToString::to_string);
    types.dedup_by_key(|ty| ty.to_string());
    types
}

fn signature(
    cx: &Context<'_>,
    name: &str,
    receiver: &TokenStream,
    output: &TokenStream,
    access: Access,
) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (mode, list) = (cx.type_name("Mode"), cx.type_name("List"));
    let (name, params, run) = (format_ident!("{name}"), cx.local("params"), cx.local("run"));
    let (sources, targets) = (
        list_type(&cx.rt, item.generics.mapped.iter()),
        list_type(&cx.rt, cx.targets()),
    );
    let access = match access {
        Access::ByValue => quote!(ByValue),
        Access::ByRef => quote!(ByRef),
    };
    quote! {
        #[inline]
        fn #name<#mode, #list>(#receiver, #params: #list, #run: &#rt::Run<'_>) #output
        where
            #mode: #rt::Mode<Access = #rt::#access>,
            #list: #rt::Mappers<#sources, #targets, #mode>,
    }
}

fn rebuild(cx: &Context<'_>, access: Access) -> TokenStream {
    let Context { item, rt, .. } = cx;
    let (target, mode) = (cx.retarget(&cx.source), cx.type_name("Mode"));
    let output = quote!(-> #rt::Result<#target, #mode::Stop>);
    let split = cx.split_params(&quote!(#rt::Mappers));
    let arms = item.variants.iter().map(|variant| arm(cx, variant, access));
    let body = match access {
        _ if item.health != Health::Sound => cx.placeholder(),
        Access::ByValue if item.generics.mapped.is_empty() => quote!(#rt::Ok(self)),
        Access::ByValue => {
            let guard = rules::without_drop(cx);
            quote!(#guard #split match self { #(#arms)* })
        }
        Access::ByRef => quote!(#split match *self { #(#arms)* }),
    };
    let signature = match access {
        Access::ByValue => signature(cx, "rebuild", &quote!(self), &output, access),
        Access::ByRef => signature(cx, "rebuild_ref", &quote!(&self), &output, access),
    };
    quote!(#signature { #body })
}

fn update(cx: &Context<'_>) -> TokenStream {
    let (rt, run) = (&cx.rt, cx.local("run"));
    let arms = cx.item.variants.iter().map(|variant| {
        let pattern = cx.pattern(variant, &quote!(ref mut));
        let updates = variant
            .fields
            .iter()
            .enumerate()
            .filter_map(|(position, field)| {
                let tree = field.tree().filter(|tree| tree.kind != Kind::Closed)?;
                let (mapper, handler) = (
                    mapper_trait(cx, tree),
                    cx.handler(tree, variant, Leaves::Rebuild),
                );
                let binding = cx.binding(position);
                Some(quote_spanned!(span_of(&tree.ty)=> #mapper::update(#handler, #binding, #run);))
            });
        quote!(#pattern => { #(#updates)* })
    });
    let split = cx.split_params(&quote!(#rt::Mappers));
    let body = (cx.item.health == Health::Sound).then(|| quote!(#split match *self { #(#arms)* }));
    let signature = signature(cx, "update", &quote!(&mut self), &quote!(), Access::ByValue);
    quote!(#signature { #body })
}

/// `Mapper` from a field's type to the same type in the target.
fn mapper_trait(cx: &Context<'_>, tree: &Tree) -> TokenStream {
    let (rt, mode) = (cx.rt_at(span_of(&tree.ty)), cx.type_name("Mode"));
    let (source, target) = (&tree.ty, cx.retarget(&tree.ty));
    quote_spanned!(span_of(source)=> #rt::Mapper::<#source, #target, #mode>)
}

fn arm(cx: &Context<'_>, variant: &Variant, access: Access) -> TokenStream {
    let (rt, run) = (&cx.rt, cx.local("run"));
    let pattern = cx.pattern(
        variant,
        &(access == Access::ByRef)
            .then(|| quote!(ref))
            .into_token_stream(),
    );
    let (bindings, parts): (Vec<Ident>, Vec<TokenStream>) = (variant.fields.iter().enumerate())
        .filter_map(|(position, field)| {
            let tree = field
                .tree()
                .filter(|it| it.kind != Kind::Closed || access == Access::ByRef)?;
            Some((
                cx.binding(position),
                map_field(cx, variant, tree, &cx.binding(position), access),
            ))
        })
        .unzip();
    let values = variant.fields.iter().enumerate();
    let built = cx.construct(
        variant,
        values.map(|(at, field)| value(cx, field, &cx.binding(at), access)),
    );
    let (mark, rest) = (cx.local("mark"), cx.local("rest"));
    match parts.len() {
        0 => quote!(#pattern => #rt::Ok(#built),),
        1 => quote! {
            #pattern => match #(#parts)* {
                #rt::Ok(#(#bindings)*) => #rt::Ok(#built),
                #rt::Err(#rest) => #rt::Err(#rest),
            },
        },
        _ => quote! {
            #pattern => {
                let #mark = #run.mark();
                match (#(#parts),*) {
                    (#(#rt::Ok(#bindings)),*) => #rt::Ok(#built),
                    #rest => #rt::Err(#run.abandon(#mark, #rest)),
                }
            }
        },
    }
}

fn map_field(
    cx: &Context<'_>,
    variant: &Variant,
    tree: &Tree,
    binding: &Ident,
    access: Access,
) -> TokenStream {
    let (rt, mode, run) = (
        cx.rt_at(span_of(&tree.ty)),
        cx.type_name("Mode"),
        cx.local("run"),
    );
    let (source, target) = (&tree.ty, cx.retarget(&tree.ty));
    let handler = cx.handler(tree, variant, Leaves::Rebuild);
    match access {
        Access::ByValue => {
            let mapper = mapper_trait(cx, tree);
            quote_spanned!(span_of(source)=> #mapper::map(#handler, #binding, #run))
        }
        Access::ByRef => quote_spanned! {span_of(source)=>
            #rt::probe::ByRefField::<#source, #target, #mode, _>::new(#handler).map_field(#binding, #run)
        },
    }
}

/// The field's new value, once the mapped ones are in their bindings.
fn value(cx: &Context<'_>, field: &Field, binding: &Ident, access: Access) -> TokenStream {
    let (rt, mode) = (&cx.rt, cx.type_name("Mode"));
    match field.role {
        Role::Marker => quote!(#rt::PhantomData),
        Role::Witness => quote!(#rt::assume()),
        Role::Data(_) => quote!(#binding),
        Role::TypeEq { param, is_flipped } => {
            let handler = cx.param_handler(param);
            let copy = (access == Access::ByRef).then(|| quote!(*));
            let flip = is_flipped.then(|| quote!(.flip()));
            quote!(#rt::carry_type_eq::<_, _, _, #mode, _>(#handler, (#copy #binding) #flip) #flip)
        }
    }
}
