//! `ProvesStatic`: says that a type in a field borrows nothing but what its parameters do.
//!
//! Only a shared pointer asks that of its content, so only a type that may be inside one has it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Type};

use super::Context;
use super::lints::regenerate;
use crate::model::{Around, Field, Health, Item, Kind, Tree};
use crate::type_level::list;
use crate::{syntax, tokens};

pub(super) fn expand(cx: &Context<'_>) -> TokenStream {
    let (rt, then, target) = (&cx.rt, cx.local("then"), cx.retarget(&cx.source));
    let impls = cx.proved_types.iter().enumerate().map(|(number, ty)| {
        let params = cx.types_of(&cx.item.generics.mentioned_in(ty));
        let (leaves, both) =
            (cx.before_and_after(&params), cx.before_and_after(&regenerate(quote!(#ty))));
        let vouches = quote!(#rt::ProvesStatic<#target, #number, (#leaves), (#both)>);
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
    /// The `handler` of `tree` in a rebuild, with a voucher if it needs one and can have it.
    pub(super) fn with_static_proof(
        &self,
        tree: &Tree,
        around: Around,
        handler: TokenStream,
    ) -> TokenStream {
        let (rt, source) = (&self.rt, &self.source);
        let Some(number) = self.proved_types.iter().position(|&ty| *ty == tree.ty) else {
            return self.with_static_proof_by_bounds(tree, around, &quote!(), handler);
        };
        let params = self.item.generics.mentioned_in(&tree.ty);
        let handlers = list(params.iter().map(|&position| self.param_handler(position)));
        let types = [source, &self.types_of(&params)].map(|it| self.before_and_after(it));
        quote!(#rt::WithStaticProof::<(#(#types),*), #number, _, _>(#handler, #handlers, #rt::PhantomData))
    }

    /// The `handler` of `tree`, with a voucher if it may need one and the declared bounds are
    /// enough. `also` is another spelling of its type, which must be `'static` too.
    pub(super) fn with_static_proof_by_bounds(
        &self,
        tree: &Tree,
        around: Around,
        also: &TokenStream,
        handler: TokenStream,
    ) -> TokenStream {
        let (rt, ty) = (&self.rt, &tree.ty);
        // This voucher takes no impl, so a pointer's own content gets it for what a default may
        // hide. Any other type would be compiled once with it and once without, for little gain.
        let may_need =
            needs_voucher(tree, self.item) || !around.may_hold && self.may_hide_defaults(tree);
        if !may_need || self.evidence(quote!(#ty #also)).is_none() || tokens::has_macro(ty) {
            return handler;
        }
        quote!(#rt::WithStaticProof::<(#rt::KnownStatic, (), (), ()), 0, _, _>(#handler, (), #rt::PhantomData))
    }

    fn types_of(&self, params: &[usize]) -> TokenStream {
        list(params.iter().map(|&position| &self.item.generics.engine[position]))
    }

    fn before_and_after(&self, source: &TokenStream) -> TokenStream {
        let target = self.retarget(source);
        quote!(#source, #target)
    }
}

/// The types that need a voucher, and are `'static` only if their mapped parameters are.
pub(super) fn proved_types(item: &Item) -> Vec<&Type> {
    let (generics, mut types) = (&item.generics, Vec::new());
    let may_borrow = |name: &Ident| generics.declares_type(name) && !generics.is_static(name);
    let fields = item.fields().filter_map(Field::tree).filter(|_| item.health == Health::Sound);
    let mut pending = Vec::from_iter(fields.map(|tree| (tree, Around::default())));
    while let Some((tree @ Tree { ty, .. }, around)) = pending.pop() {
        let inside = around.and(tree, item);
        pending.extend(tree.parts.iter().flatten().map(|part| (part, inside)));
        // A macro may hide a lifetime.
        let may_hold_lifetime = || tokens::has_lifetime(ty) || tokens::has_macro(ty);
        if !around.may_share || !needs_voucher(tree, item) || may_hold_lifetime() {
            continue;
        }
        let open = Vec::from_iter(tokens::names(ty).into_iter().filter(may_borrow));
        let are_mapped = open.iter().all(|name| generics.position(name).is_some());
        if !open.is_empty() && are_mapped && !types.contains(&ty) {
            types.push(ty);
        }
    }
    types
}

/// Whether `tree` is foreign, or may have an argument that its handler knows nothing of.
fn needs_voucher(tree: &Tree, item: &Item) -> bool {
    match tree.kind {
        Kind::Elements | Kind::Entries | Kind::Via => true,
        Kind::Applied => {
            // These types ask each part, and a bare type name can answer.
            let asks_parts = || {
                syntax::path(&tree.ty).is_none()
                    || syntax::is_named(&tree.ty, syntax::WRAPPERS)
                    || item.is_own(tree) && item.generics.borrows_nothing_else()
            };
            let is_bare = |ty| syntax::parts(ty).is_empty() && !syntax::may_be_const(ty);
            let mut closed = tree.parts.iter().flatten().filter(|it| it.kind == Kind::Closed);
            closed.any(|part| !asks_parts() || !is_bare(&part.ty))
        }
        _ => false,
    }
}
