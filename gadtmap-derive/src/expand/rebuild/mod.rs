//! `Rebuild` and `RebuildRef`: the same constructor around mapped fields.

mod method;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use super::Context;
use super::spans::{list_type, located};
use crate::model::{Field, Kind, Tree, syntax};
use crate::tokens;
use method::Method;

pub(super) fn by_value(cx: &Context<'_>) -> TokenStream {
    let header = header(cx, &quote!(Rebuild));
    let target = cx.retarget(&cx.source);
    let methods = [Method::Rebuild, Method::Update].map(|method| method.expand(cx));
    quote! {
        #header {
            type Output = #target;
            #(#methods)*
        }
    }
}

pub(super) fn by_ref(cx: &Context<'_>) -> TokenStream {
    let (rt, any) = (&cx.rt, cx.lifetime());
    let header = header(cx, &quote!(RebuildRef));
    let cloned = cloned_types(cx);
    let (sources, target) = (cx.param_list(), cx.retarget(&cx.source));
    let method = Method::RebuildRef.expand(cx);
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
    /// The parameters of the mapped type.
    fn targets(&self) -> impl DoubleEndedIterator<Item = Ident> {
        let positions = 0..self.item.generics.mapped.len();
        positions.map(|position| self.type_name(&format!("To{position}")))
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
    let Context { item, rt, source, .. } = cx;
    let predicates = &item.generics.predicates;
    let of_target = predicates.iter().filter(|it| item.generics.mentions_mapped(it));
    let of_target = of_target.map(|predicate| cx.retarget(predicate));
    let (declarations, targets) = (cx.declarations(), cx.targets());
    let target_list = list_type(rt, cx.targets());
    quote! {
        #[automatically_derived]
        impl<#declarations #(#targets),*> #rt::#implemented<#target_list> for #source
        where #(#predicates,)* #(#of_target,)*
    }
}

/// The types that mapping by reference needs to be `Clone`, as far as a bound can say so.
fn cloned_types(cx: &Context<'_>) -> Vec<TokenStream> {
    let trees = cx.item.fields().filter_map(Field::tree);
    let mut types: Vec<TokenStream> = trees.flat_map(|tree| cloned_in(cx, tree)).collect();
    types.sort_by_cached_key(ToString::to_string);
    types.dedup_by_key(|ty| ty.to_string());
    types
}

/// A closed field itself, or the fixed parameters that an open one passes to another type.
fn cloned_in(cx: &Context<'_>, field: &Tree) -> Vec<TokenStream> {
    let fixed_in = |tree: &Tree| {
        let names = tokens::names(&tree.ty).into_iter();
        names.filter(|name| cx.item.generics.declares_type(name))
    };
    if field.kind == Kind::Closed {
        // Bounds that differ only in their lifetimes would be ambiguous.
        let needs_bound = !tokens::has_lifetime(&field.ty) || fixed_in(field).next().is_some();
        return Vec::from_iter(needs_bound.then(|| field.ty.to_token_stream()));
    }
    let mut others = field.nodes();
    others.retain(|node| !syntax::is_local(&node.ty, &cx.item.name));
    let parts = others.iter().flat_map(|node| node.parts.iter().flatten());
    let closed = parts.filter(|part| part.kind == Kind::Closed);
    closed.flat_map(fixed_in).map(Ident::into_token_stream).collect()
}
