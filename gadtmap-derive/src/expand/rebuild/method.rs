//! The three methods that pass each field to its mapper.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Ident;

use crate::expand::handler::Leaves;
use crate::expand::spans::{list_type, span_of};
use crate::expand::{Context, rules};
use crate::model::{Field, Health, Kind, Role, Tree, Variant};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Rebuild,
    RebuildRef,
    Update,
}

impl Method {
    pub(super) fn expand(self, cx: &Context<'_>) -> TokenStream {
        let rt = &cx.rt;
        let (name, receiver, access) = match self {
            Self::Rebuild => (quote!(rebuild), quote!(self), quote!(ByValue)),
            Self::RebuildRef => (quote!(rebuild_ref), quote!(&self), quote!(ByRef)),
            Self::Update => (quote!(update), quote!(&mut self), quote!(ByValue)),
        };
        let (mode, list) = (cx.type_name("Mode"), cx.type_name("List"));
        let (params, run) = (cx.local("params"), cx.local("run"));
        let (sources, targets) = (cx.param_list(), list_type(rt, cx.targets()));
        let target = cx.retarget(&cx.source);
        let output = (self != Self::Update).then(|| quote!(-> #rt::Result<#target, #mode::Stop>));
        let body = self.body(cx);
        quote! {
            #[inline]
            fn #name<#mode, #list>(#receiver, #params: #list, #run: &#rt::Run<'_>) #output
            where
                #mode: #rt::Mode<Access = #rt::#access>,
                #list: #rt::Mappers<#sources, #targets, #mode>,
            {
                #body
            }
        }
    }

    fn body(self, cx: &Context<'_>) -> TokenStream {
        let Context { item, rt, .. } = cx;
        let split = cx.split_params(&quote!(#rt::Mappers));
        let arms = item.variants.iter().map(|variant| self.arm(cx, variant));
        match self {
            _ if item.health != Health::Sound => cx.placeholder(),
            // With nothing to map it is not taken apart, so it may have `Drop`.
            Self::Rebuild if item.generics.mapped.is_empty() => quote!(#rt::Ok(self)),
            Self::Rebuild => {
                let guard = rules::without_drop(cx);
                quote!(#guard #split match self { #(#arms)* })
            }
            Self::RebuildRef | Self::Update => quote!(#split match *self { #(#arms)* }),
        }
    }

    fn arm(self, cx: &Context<'_>, variant: &Variant) -> TokenStream {
        let (mut bindings, mut calls) = (Vec::new(), Vec::new());
        for (position, field) in variant.fields.iter().enumerate() {
            // A closed field is moved or left alone, but from a reference it has to be cloned.
            if let Some(tree) = field.tree()
                && (tree.kind != Kind::Closed || self == Self::RebuildRef)
            {
                calls.push(self.call(cx, variant, tree, &cx.binding(position)));
                bindings.push(cx.binding(position));
            }
        }
        let (pattern, result) = match self {
            Self::Rebuild => (quote!(), self.assemble(cx, variant, &bindings, &calls)),
            Self::RebuildRef => (quote!(ref), self.assemble(cx, variant, &bindings, &calls)),
            Self::Update => (quote!(ref mut), quote!(#(#calls;)*)),
        };
        let pattern = cx.pattern(variant, &pattern);
        quote!(#pattern => { #result })
    }

    /// Passes the field in `binding` to its mapper.
    fn call(
        self,
        cx: &Context<'_>,
        variant: &Variant,
        tree: &Tree,
        binding: &Ident,
    ) -> TokenStream {
        let span = span_of(&tree.ty);
        let (rt, mode, run) = (cx.rt_at(span), cx.type_name("Mode"), cx.local("run"));
        let (source, target) = (&tree.ty, cx.retarget(&tree.ty));
        let handler = cx.handler(tree, variant, Leaves::Rebuild);
        let mapper = quote_spanned!(span=> #rt::Mapper::<#source, #target, #mode>);
        match self {
            Self::Rebuild => quote_spanned!(span=> #mapper::map(#handler, #binding, #run)),
            Self::Update => quote_spanned!(span=> #mapper::update(#handler, #binding, #run)),
            Self::RebuildRef => quote_spanned! {span=>
                #rt::probe::ByRefField::<#source, #target, #mode, _>::new(#handler)
                    .map_field(#binding, #run)
            },
        }
    }

    /// Makes all the `calls`, and builds the variant from their results unless one has failed.
    fn assemble(
        self,
        cx: &Context<'_>,
        variant: &Variant,
        bindings: &[Ident],
        calls: &[TokenStream],
    ) -> TokenStream {
        let fields = variant.fields.iter().enumerate();
        let values = fields.map(|(position, field)| self.value(cx, field, &cx.binding(position)));
        let built = cx.construct(variant, values);
        let (rt, run, mark, failed) =
            (&cx.rt, cx.local("run"), cx.local("mark"), cx.local("failed"));
        match (bindings, calls) {
            ([], _) => quote!(#rt::Ok(#built)),
            ([binding], [call]) => quote! {
                match #call {
                    #rt::Ok(#binding) => #rt::Ok(#built),
                    #rt::Err(#failed) => #rt::Err(#failed),
                }
            },
            _ => quote! {
                let #mark = #run.mark();
                match (#(#calls),*) {
                    (#(#rt::Ok(#bindings)),*) => #rt::Ok(#built),
                    #failed => #rt::Err(#run.abandon(#mark, #failed)),
                }
            },
        }
    }

    /// The field's new value, once the mapped ones are in their bindings.
    fn value(self, cx: &Context<'_>, field: &Field, binding: &Ident) -> TokenStream {
        let (rt, mode) = (&cx.rt, cx.type_name("Mode"));
        match field.role {
            Role::Marker => quote!(#rt::PhantomData),
            Role::Witness => quote!(#rt::assume()),
            Role::Data(_) => quote!(#binding),
            Role::TypeEq { param, is_flipped } => {
                let handler = cx.param_handler(param);
                let copy = (self == Self::RebuildRef).then(|| quote!(*));
                let flip = is_flipped.then(|| quote!(.flip()));
                quote!(#rt::carry_type_eq::<_, _, _, #mode, _>(#handler, (#copy #binding) #flip) #flip)
            }
        }
    }
}
