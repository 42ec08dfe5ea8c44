//! `Vouches`: says that a type in a field borrows nothing but what its parameters do.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use super::Context;
use super::spans::list;
use crate::model::{Field, Health, Kind, Tree};
use crate::{syntax, tokens};

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let (rt, then, target) = (&cx.rt, cx.local("then"), cx.retarget(&cx.source));
    let impls = cx.vouched_types().into_iter().enumerate().map(|(number, ty)| {
        let params = cx.types_of(&cx.item.generics.mentioned_in(ty));
        let (leaves, both) = (cx.before_and_after(&params), cx.before_and_after(&quote!(#ty)));
        let vouches = quote!(#rt::Vouches<#target, #number, (#leaves), (#both)>);
        let header = cx.mapping_header(&TokenStream::new(), &vouches);
        quote! {
            #header {
                fn if_static(#then: &mut dyn #rt::IfStatic<(#both)>) where (#leaves): 'static {
                    #then.then();
                }
            }
        }
    });
    impls.collect()
}

impl Context<'_> {
    /// The `handler` of `tree` in a body, with a voucher if it needs one and can have it.
    pub(super) fn vouched(&self, tree: &Tree, handler: TokenStream) -> TokenStream {
        let (rt, source) = (&self.rt, &self.source);
        let types = if needs_voucher(tree) { self.vouched_types() } else { return handler };
        let Some(number) = types.iter().position(|&ty| *ty == tree.ty) else {
            return self.vouched_by_bounds(tree, &quote!(), handler);
        };
        let params = self.item.generics.mentioned_in(&tree.ty);
        let handlers = list(params.iter().map(|&position| self.param_handler(position)));
        let types = [source, &self.types_of(&params)].map(|it| self.before_and_after(it));
        quote!(#rt::Vouched::<(#(#types),*), #number, _, _>(#handler, #handlers, #rt::PhantomData))
    }

    /// The `handler` of `tree`, with a voucher if it needs one and the declared bounds are enough.
    /// `also` is another spelling of its type, which must be `'static` too.
    pub(super) fn vouched_by_bounds(
        &self,
        tree: &Tree,
        also: &TokenStream,
        handler: TokenStream,
    ) -> TokenStream {
        let (rt, ty) = (&self.rt, &tree.ty);
        if !needs_voucher(tree) || self.evidence(quote!(#ty #also)).is_none() {
            return handler;
        }
        quote!(#rt::Vouched::<(#rt::Lasting, (), (), ()), 0, _, _>(#handler, (), #rt::PhantomData))
    }

    /// The types that need a voucher, and are `'static` only if their mapped parameters are.
    fn vouched_types(&self) -> Vec<&Type> {
        let generics = &self.item.generics;
        let may_borrow =
            |name: &syn::Ident| generics.declares_type(name) && !generics.is_static(name);
        let mut types = Vec::new();
        let nodes = self.item.fields().filter_map(Field::tree).flat_map(Tree::nodes);
        for Tree { ty, .. } in nodes.filter(|node| needs_voucher(node)) {
            let open = Vec::from_iter(tokens::names(ty).into_iter().filter(may_borrow));
            let are_mapped = open.iter().all(|name| generics.position(name).is_some());
            if !open.is_empty() && are_mapped && !tokens::has_lifetime(ty) && !types.contains(&ty) {
                types.push(ty);
            }
        }
        if self.item.health == Health::Sound { types } else { Vec::new() }
    }

    fn types_of(&self, params: &[usize]) -> TokenStream {
        list(params.iter().map(|&position| &self.item.generics.engine[position]))
    }

    fn before_and_after(&self, source: &TokenStream) -> TokenStream {
        let target = self.retarget(source);
        quote!(#source, #target)
    }
}

/// Whether `tree` is foreign, or may have an argument that its handler knows nothing of.
fn needs_voucher(tree: &Tree) -> bool {
    let is_needed = match tree.kind {
        Kind::Elements | Kind::Entries | Kind::Via => true,
        Kind::Applied => {
            let mut closed = tree.parts.iter().flatten().filter(|it| it.kind == Kind::Closed);
            // A tuple or one of std's wrappers asks each part, and a bare type name can answer.
            let asks_parts =
                syntax::path(&tree.ty).is_none() || syntax::is_named(&tree.ty, syntax::WRAPPERS);
            let is_bare = |ty| syntax::parts(ty).is_empty() && !syntax::may_be_const(ty);
            closed.any(|part| !asks_parts || !is_bare(&part.ty))
        }
        _ => false,
    };
    // A macro may hide a lifetime.
    is_needed && !tokens::has_macro(&tree.ty)
}
